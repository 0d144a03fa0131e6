package sequence

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// randomFile writes sequences in a random layout, with titles, comments and labels.
func randomFile(random *rand.Rand, all []Sequence, spelling spelling) string {
	label := pick(random, "s%d", "run %d", "Code-%d", "%d", "#%d", "best_%d", "PRN %d", "Jan %d")
	separator := pick(random, ",", ";", "\t", " | ", ", ")
	cells := func(cells ...string) string {
		for i, c := range cells {
			if strings.Contains(c, ",") && strings.Contains(separator, ",") {
				cells[i] = `"` + c + `"`
			}
		}
		return strings.Join(cells, separator) + "\n"
	}
	order := random.Perm(5)[:2+random.IntN(4)]
	if !slices.Contains(order, 0) {
		order[0] = 0
	}
	if spelling.format.isHex() && !slices.Contains(order, 1) {
		order = append(order, 1)
	}
	shuffled := func(values ...string) (kept []string) {
		for _, i := range order {
			kept = append(kept, values[i])
		}
		return kept
	}
	names := shuffled(pick(random, "sequence", "best", "x", "Code"), pick(random, "n", "L", "Length"),
		pick(random, "E", "energy", "cost"), pick(random, "name", "tag"), pick(random, "seconds", "wall"))

	text := pick(random, "", "", "Results of 12 May 2021, on 4 cores\n\n", "Best codes\n----------\n",
		"# made by search v1.2\n",
		"We list 3, 4 or 5 codes for each of the lengths in the table.\n")
	layout := random.IntN(7)
	if layout == 0 {
		text += cells(slices.Clone(names)...)
	}
	for i, s := range all {
		name, written := fmt.Sprintf(label, i+1), spelling.write(s)
		values := shuffled(written, fmt.Sprint(s.Len()), s.Energy().String(), name, fmt.Sprintf("%.2f",
			3+90*random.Float64()))
		if layout != 0 {
			text += pick(random, "", "", "\n", "# a remark, 1 of 2\n", fmt.Sprintf("step %d: temperature 0.%d\n",
				random.IntN(2000), i+1))
		}
		switch layout {
		case 0:
			text += cells(values...)
		case 1:
			var members []string
			for j, value := range values {
				if order[j] == 3 || order[j] == 0 {
					value = `"` + value + `"`
				}
				members = append(members, fmt.Sprintf("%q: %s", names[j], value))
			}
			text += "{" + strings.Join(members, ", ") + "}\n"
		case 2:
			text += fmt.Sprintf("[12:0%d:11] n=%d best: %s\n", i, s.Len(), written)
		case 3:
			text += fmt.Sprintf("Length: %d\nEnergy: %v\n%s\n", s.Len(), s.Energy(), written)
		case 4:
			text += fmt.Sprintf("L=%d\t%s\tfound by tabu search\n", s.Len(), written)
		case 5:
			text += fmt.Sprintf("%d. N=%d, %s # %s\n", i+1, s.Len(), written, name)
		case 6:
			text += fmt.Sprintf("\x1b[32mINFO\x1b[0m length %d, energy %v, %s\n", s.Len(), s.Energy(), written)
		}
	}
	return text + pick(random, "", "", "\nDone in 10.1 s\n", "Source: our own search\n")
}

// What is written in a random layout reads back, or else there is a message. Messages are rare.
func TestRandomLayouts(t *testing.T) {
	const files = 2000
	random, messages := rand.New(rand.NewPCG(21, 1)), 0
	for range files {
		spelling, want := pick(random, spellings...), make([]Sequence, 1+random.IntN(5))
		for i := range want {
			want[i] = mustRandom(t, random, 12+random.IntN(60))
			want[i].words[0] &^= 1 // runs start with +1
		}
		text := randomFile(random, want, spelling)
		var got []Sequence
		var problems []error
		for record, err := range (Reader{Format: spelling.format}).All(strings.NewReader(text)) {
			if problems = append(problems, record.Warnings...); err != nil {
				problems = append(problems, err)
			}
			got = append(got, record.Sequence)
		}
		if right := slices.EqualFunc(got, want, Sequence.Equal); !right && problems == nil {
			t.Errorf("%v, misread in silence:\n%s\ngot  %v\nwant %v", spelling.format, text, got, want)
		} else if !right {
			messages++
			t.Logf("%v:\n%s%v", spelling.format, text, problems)
		}
	}
	if messages > files/100 {
		t.Errorf("%d of %d files gave a message in place of their sequences", messages, files)
	}
}

// growing are inputs of n units that could take more than linear time, or much memory.
var growing = map[string]func(n int) string{
	"array":   func(n int) string { return `{"s": [` + strings.Repeat("1, -1, -1, ", n/3) + "1]}" },
	"column":  func(n int) string { return strings.Repeat("1\n-1\n-1\n", n/3) },
	"wrapped": func(n int) string { return "[\n" + strings.Repeat("1,\n-1,\n-1,\n", n/3) + "1]" },
	"table": func(n int) string {
		var header strings.Builder
		for i := range n {
			fmt.Fprintf(&header, "x%d,", i)
		}
		return header.String() + "note\n" + strings.Repeat("1,", n) + "ok\n"
	},
	"log": func(n int) string { return strings.Repeat("INFO, still searching, no gain\n", n) + "best +++--+-\n" },
}

// BenchmarkGrowth shows that the time and the memory for each unit do not rise with the size.
func BenchmarkGrowth(b *testing.B) {
	for name, write := range growing {
		for _, n := range []int{30_000, 300_000} {
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				text := write(n)
				b.ReportAllocs()
				b.ResetTimer()
				for range b.N {
					for _, err := range asSigns.All(strings.NewReader(text)) {
						if err != nil {
							b.Fatal(err)
						}
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/unit")
			})
		}
	}
}

func TestTooManyTerms(t *testing.T) {
	if testing.Short() {
		t.Skip("takes 500 MB")
	}
	checkItems(t, "list", summary(asSigns, strings.NewReader(strings.Repeat("1,", maxLength+5)), false),
		"!limit exceeded")
}
