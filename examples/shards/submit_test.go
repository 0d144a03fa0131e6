//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/demerit/demerit/moments"
)

// slurm stands in for Slurm, on a node with 4 cores and 9,000 MiB. Its sbatch runs each
// task of a job at once, in turn, and notes the options that hold.
var slurm = map[string]string{
	"scontrol": `echo "MaxArraySize            = 3"; echo "SelectTypeParameters    = ${COUNTED-CR_CORE_MEMORY}"`,
	"sinfo":    `echo 9000 4`,
	"sbatch": `array= dependency= stopped=
export SLURM_JOB_ID=7 SLURM_CPUS_ON_NODE=1 SLURMD_NODENAME=node
while (($# > 0)); do
	case $1 in
	--array=*) array=${1#*=} ;;
	--dependency=*) dependency=${1#*=} ;;
	--output=*) output=${1#*=} ;;
	--chdir=*) cd "${1#*=}" ;;
	--exclusive) SLURM_CPUS_ON_NODE=4 ;;
	--mem=[1-9]*) export SLURM_MEM_PER_NODE=${1#*=} ;;
	--mem-per-cpu=*) export SLURM_MEM_PER_CPU=${1#*=} ;;
	--time=0) stopped='*** JOB 7 CANCELLED DUE TO TIME LIMIT ***' ;;
	--oom) stopped='Detected 1 oom_kill event' ;;
	/dev/stdin) break ;;
	esac
	shift
done
echo "array [$array] after [$dependency]" >&2
script=$(cat) last=${array#*-} last=${last%\%*}
for ((task = 0; task <= ${last:-0}; task++)); do
	log=$(sed "s/%%/\n/g; s/%[Aj]/7/g; s/%a/$task/g; s/\n/%/g" <<<"$output")
	if [[ $stopped && $task == 1 ]]; then
		echo "$stopped" >"$log"
	else
		SLURM_ARRAY_TASK_ID=$task bash -c "$script" "$@" >"$log" 2>&1
	fi
	cat "$log" >&2
done
echo "7;cluster"`,
}

func TestSubmitScript(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program")
	}
	bin := t.TempDir()
	for name, script := range slurm {
		if err := os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/bash\n"+script), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	if out, err := exec.Command("go", "build", "-o", bin, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	script, err := filepath.Abs("submit.sh")
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))

	const refused, unfinished, merged = 0, 1, 2
	for _, test := range []struct {
		command, says string // submit takes the options
		outcome       int
	}{
		{"submit --chdir=/", "array [0-2] after []", merged},
		{"TASKS=2 THROTTLE=1 submit", "array [0-1%1]", merged},
		{"submit --dependency=afterok:5", "array [] after [afterany:7]", merged},
		{"submit --mem=2000", "1 workers, and a budget of 1800 MB", merged},
		{"SLURM_MEM_PER_NODE=6144 submit --mem-per-cpu=500 --exclusive", "4 workers, and a budget of 1800 MB", merged},
		{"submit --mem=0", "budget of 8100 MB", merged},
		{"COUNTED=CR_CORE submit", "budget of 2025 MB", merged},
		{"submit --time=0", "raise --time", unfinished},
		{"submit --oom", "raise --mem", unfinished},
		{"submit --time=0; submit", "part 0 of 5: already there", merged},
		{"submit --array=0-1", "THROTTLE", refused},
		{"submit -Q", "the merge needs", refused},
		{"submit -vQ", "the merge needs", refused},
		{"submit --quiet", "the merge needs", refused},
		{"submit -JQueue --qos=low", "array [0-2]", merged},
		{"submit -o log", "FOLDER/logs", refused},
		{"THROTTLE=x submit", "usage", refused},
		{"ENSEMBLE=ternary submit", "ternary", refused},
		{`shards derive -p 3 -n 2 -dir "$dir" && submit`, "from another split", refused},
	} {
		const folder = "100%j of a folder"
		command := exec.Command("bash", "-c", `dir=$1; submit() { bash "$0" 3 5 "$dir" "$@"; }; `+test.command, script,
			folder)
		command.Dir, command.Env = t.TempDir(), append(os.Environ(), "ENSEMBLE=skew")
		out, err := command.CombinedOutput()
		if !strings.Contains(string(out), test.says) || (err != nil) != (test.outcome == refused) {
			t.Errorf("%s: error %v, want %q in:\n%s", test.command, err, test.says, out)
		}
		var got moments.Formula
		data, err := os.ReadFile(filepath.Join(command.Dir, folder, "mu3.json"))
		if err == nil {
			err = got.UnmarshalJSON(data)
		}
		skew, _ := moments.ParseEnsemble("skew")
		want, _ := moments.Moment{Ensemble: skew, Quantity: moments.SSAC, Kind: moments.CentralMoment,
			Order: 3}.Formula()
		if (err == nil && got.Equal(want)) != (test.outcome == merged) {
			t.Errorf("%s: mu3.json holds %v, error %v", test.command, got, err)
		}
	}
}
