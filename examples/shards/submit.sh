#!/bin/bash
# Submits the derivation of one moment to Slurm: a job array with a task for
# each part, and a merge that starts when they have all ended.
#
#   submit.sh ORDER PARTS FOLDER [SBATCH OPTION]...
#
# FOLDER must be on a disk that the nodes share. It gets the shard files, the
# logs and, in the end, muORDER.json. The options go to both jobs, as in
# --cpus-per-task=8 --mem=32G --time=12:00:00, but a --dependency holds only the
# array. If it is an afterok that fails, both jobs stay pending until you cancel
# them. To recover from any failure, run the same command again: the parts that
# are there are skipped. If the merge fails, its log says what to change.
#
# ENSEMBLE names the ensemble (default: binary).
# SHARDS names the program (default: shards, from the PATH).
# TASKS is the size of the array (default: PARTS, or the most that Slurm takes).
# Each task does every TASKS-th part.
# THROTTLE is the most tasks that may run at once.
set -euo pipefail
shopt -s extglob

fail() {
	echo "$0: $1" >&2
	exit "${2:-1}"
}

count='^[1-9][0-9]{0,8}$'
if [[ $# -lt 3 || ! $1 =~ ^[0-8]$ || ! $2 =~ $count || ! ${TASKS:-1} =~ $count || ! ${THROTTLE:-1} =~ $count ]]; then
	fail "usage: [ENSEMBLE=name] [SHARDS=program] [TASKS=n] [THROTTLE=n] submit.sh ORDER PARTS FOLDER [SBATCH OPTION]..." 2
fi
order=$1 parts=$2 folder=$3
shift 3
for option; do
	case $option in # sbatch also takes the start of a long option's name
	-a* | --ar*) fail "$option: the script makes the array. Set TASKS for its size, and THROTTLE for how many run at once" 2 ;;
	-[oe]* | --ou* | --er*) fail "$option: the logs go to FOLDER/logs, where the merge reads them" 2 ;;
	-*([HOWsv])Q* | --qui*) fail "$option: sbatch would not tell the array's number, which the merge needs" 2 ;;
	--wr*) fail "$option: the script gives the commands" 2 ;;
	esac
done

program=$(command -v "${SHARDS:-shards}") || fail "cannot find ${SHARDS:-shards}; install it with: go install ./examples/shards"
program=$(realpath -- "$program")
folder=$(realpath -m -- "$folder")
[[ $folder != *\\* ]] || fail "$folder: Slurm cannot write logs below a name with a backslash"
split=(-ensemble "${ENSEMBLE:-binary}" -p "$order" -n "$parts" -dir "$folder")
"$program" check "${split[@]}"
mkdir -p "$folder/logs"
logs=${folder//%/%%}/logs

tasks=$parts
for limit in ${TASKS:-} $(scontrol show config | grep -oiP '(^MaxArraySize *= *|max_array_tasks=)\K[1-9][0-9]*'); do
	tasks=$((limit < tasks ? limit : tasks))
done

# A job inherits these from an allocation around the script, and would take them for its own.
unset SLURM_MEM_PER_NODE SLURM_MEM_PER_CPU SBATCH_ARRAY_INX SBATCH_ERROR

# Of two options with one name sbatch takes the last, so those that must hold follow the user's.
array=$(sbatch --job-name="mu$order" "$@" --parsable --output="$logs/%A-%a.log" --array="0-$((tasks - 1))${THROTTLE:+%$THROTTLE}" \
	/dev/stdin "$program" "$parts" "$tasks" "${split[@]}" <<-'JOB'
		#!/bin/bash
		set -eu
		program=$1 parts=$2 tasks=$3 cpus=$SLURM_CPUS_ON_NODE
		shift 3
		mebibytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}
		if ((mebibytes == 0)) && read -r all cores < <(sinfo -h -N -n "$SLURMD_NODENAME" -o '%m %c'); then
			# The task has the node's memory, which other tasks share unless Slurm counts it.
			mebibytes=$((all * cpus / cores))
			if scontrol show config | grep -qi '^SelectTypeParameters.*memory'; then mebibytes=$all; fi
		fi
		megabytes=$((mebibytes * 9 / 10))
		echo "$cpus workers, and a budget of $megabytes MB"
		for ((i = SLURM_ARRAY_TASK_ID; i < parts; i += tasks)); do
			"$program" derive "$@" -i "$i" -workers "$cpus" -memory "$megabytes"
		done
	JOB
)
array=${array%%;*}
[[ $array =~ ^[0-9]+$ ]] || fail "sbatch submitted no array"

# With afterany the merge also runs after a failure.
merge=$(sbatch --job-name="mu$order-merge" "$@" --parsable --output="$logs/%j-merge.log" --dependency="afterany:$array" \
	/dev/stdin "$program" "$folder/mu$order.json" "$folder/logs/$array" "${split[@]}" <<-'JOB'
		#!/bin/bash
		set -eu
		program=$1 result=$2 logs=$3 partial=$2.$SLURM_JOB_ID.tmp
		shift 3
		trap 'rm -f "$partial"' EXIT
		if "$program" merge "$@" -format json >"$partial"; then
			mv "$partial" "$result"
			exit
		fi
		advise() {
			if log=$(grep -liE "$1" "$logs"-*.log); then echo "A task $2. See ${log%%$'\n'*}"; fi
		}
		advise 'due to time limit' 'ran out of time: raise --time or --cpus-per-task'
		advise 'oom.kill|memory limit|out of memory|[0-9] Killed' 'was killed, most likely for its memory: raise --mem'
		echo "To derive the missing parts, run submit.sh again with the same order, parts and folder."
		exit 1
	JOB
) || fail "the array $array is submitted, but its merge is not"
echo "array $array, merge ${merge%%;*}"
