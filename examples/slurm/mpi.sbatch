#!/bin/bash
# One rank a node, each using all its GPUs. Submit it again to continue after the time limit.
# Usage: sbatch mpi.sbatch CARD EVENTS
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --gpus-per-node=4
#SBATCH --cpus-per-task=8
#SBATCH --time=120
#SBATCH --signal=TERM@60

# Some releases of srun do not take --cpus-per-task from the job.
srun --mpi=pmix --kill-on-bad-exit --cpus-per-task="$SLURM_CPUS_PER_TASK" \
    sidis-gpu generate "$1" -n "$2" --set file.gen=run.grid -o run.h5 --resume
