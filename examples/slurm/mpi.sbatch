#!/bin/bash
# One rank a node, each using all its GPUs. Submit it again to continue after the time limit.
# Usage: sbatch mpi.sbatch CARD EVENTS
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --gpus-per-node=4
#SBATCH --cpus-per-task=8
#SBATCH --time=120
#SBATCH --signal=TERM@60

srun --mpi=pmix --kill-on-bad-exit sidis-gpu generate "$1" -n "$2" --set file.gen=run.grid -o run.h5 --resume
