package main

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/quasipoly"
)

func output(t *testing.T, args string) string {
	t.Helper()
	var out strings.Builder
	if err := run(context.Background(), strings.Fields(args), &out, io.Discard); err != nil {
		t.Fatalf("classes %s: %v", args, err)
	}
	return out.String()
}

func TestText(t *testing.T) {
	for args, parts := range map[string][]string{
		"-p 0": {"|Isom(0)| = 1", "Sols(ℓ) = 1"},
		"1":    {"|Isom(1)| = 0"},
		"-p 2": {"|Con(2)| = 16", "type [4 2 2], size 8, stabilizer of order 16",
			"\ndisplay           monochrome    absolute\n", "   [1 1 1 1]\n", "Sols(ℓ)"},
		"": {"|Isom(3)| = 8", "|Con(3)| = 2016", "Class 8:"},
	} {
		got := output(t, args)
		for _, part := range parts {
			if !strings.Contains(got, part) {
				t.Errorf("classes %s: no %q in\n%s", args, part, got)
			}
		}
	}
}

// Size times Sols adds up to the third moment, as given in
// Theorem 8.4 of Katz and Ramirez.
func TestCSVAddsUpToTheMoment(t *testing.T) {
	records := pt.Must(csv.NewReader(strings.NewReader(output(t, "-p 3 -format csv"))).ReadAll())
	var moment quasipoly.Poly
	for _, record := range records[1:] {
		size, _ := new(big.Rat).SetString(record[3])
		moment = moment.Add(pt.Must(quasipoly.Parse(record[8])).Scale(size))
		if p := pt.Parse(t, record[1]); !p.IsGELO() || strings.Count(record[6], "; ") != 2 {
			t.Errorf("bad record %q", record)
		}
	}
	const n = 6
	if got, want := moment.Eval(n), big.NewRat(160*n*n*n*n-1296*n*n*n+3296*n*n-2496*n-384, 1); got.Cmp(want) != 0 {
		t.Errorf("the moment at length 6 is %v, want %v", got, want)
	}
}

// Gnumeric splits a row at any bracket that is not in quotes.
func TestCSVQuotesEveryBracket(t *testing.T) {
	bare := regexp.MustCompile(`"[^"]*"`).ReplaceAllString(output(t, "-workers 1 2 -format csv"), "")
	if _, rows, _ := strings.Cut(bare, "\n"); rows != "1,,,8,16,,,,\n2,,,8,16,,,,\n" {
		t.Errorf("outside the quotes stands\n%s", rows)
	}
}

// One worker prints the 97 classes in two batches, and three workers in one.
func TestBatchesKeepTheOrder(t *testing.T) {
	one := output(t, "-p 4 -format csv -sols=false -workers 1")
	if diff := cmp.Diff(one, output(t, "-p 4 -format csv -sols=false -workers 3")); diff != "" {
		t.Errorf("(-one worker +three):\n%s", diff)
	}
	if records := pt.Must(csv.NewReader(strings.NewReader(one)).ReadAll()); len(records) != 98 || len(records[0]) != 8 || records[97][0] != "97" {
		t.Errorf("want a heading without sols and 97 rows, got\n%s", one)
	}
}

func TestBadArguments(t *testing.T) {
	for args, want := range map[string]string{
		"-p 7":        "want 0 to 6",
		"-p -1":       "want 0 to 6",
		"-p three":    "invalid value",
		"7":           "want 0 to 6",
		"four":        "give one order",
		"2 -p 3":      "give one order",
		"2 3":         "unexpected argument",
		"-h":          "usage: classes",
		"-format tsv": "want text or csv",
		"-workers -1": "-1 workers",
	} {
		var out, log strings.Builder
		if err := run(context.Background(), strings.Fields(args), &out, &log); err == nil || !strings.Contains(log.String(), want) || out.Len() > 0 {
			t.Errorf("classes %s: got the error %v, the output %q and the message %q, want only %q", args, err, &out, &log, want)
		}
	}
}

// writerFunc is an output that calls a function for each write.
type writerFunc func() error

func (f writerFunc) Write(data []byte) (int, error) { return len(data), f() }

func TestStopsEarly(t *testing.T) {
	full := errors.New("disk full")
	if err := run(context.Background(), nil, writerFunc(func() error { return full }), io.Discard); !errors.Is(err, full) {
		t.Errorf("with a failing output, got %v", err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if err := run(ctx, nil, writerFunc(func() error { cancel(); return nil }), io.Discard); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled after the heading, got %v", err)
	}
}
