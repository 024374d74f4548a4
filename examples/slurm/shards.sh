#!/bin/bash
# Submits a training job, an array of shards and a merge, each after the one before. Submit it again to finish
# what is missing: the grid and the finished shards are kept.
# Usage: shards.sh CARD EVENTS SHARDS SEED
set -euo pipefail
card=$(printf %q "$1") events=$2 shards=$3 seed=$4

training=$(sbatch --parsable --gpus=1 --time=10 --wrap "sidis-gpu initialize $card -o run.grid")

# With --resume, a shard that is pre-empted and requeued goes on where it was.
array=$(sbatch --parsable --gpus=1 --time=120 --requeue --array="0-$((shards - 1))" \
    --dependency="afterok:$training" \
    --wrap "exec sidis-gpu generate $card --set file.gen=run.grid --seed $seed -n $events \
            --shard \$SLURM_ARRAY_TASK_ID/$shards -o 'shard{shard}.h5' --resume")

sbatch --time=60 --dependency="afterok:$array" --wrap "sidis-gpu merge --soft --force all.h5 shard*.h5"
