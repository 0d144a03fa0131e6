package shard_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/demerit/demerit/shard"
)

// The fourth moment in three parts. A merge before the last part is there fails.
func Example() {
	dir, err := os.MkdirTemp("", "shards")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	split := shard.Split{Order: 4, Count: 3}
	for i := range split.Count {
		if _, err := split.Derive(context.Background(), dir, i); err != nil {
			log.Fatal(err)
		}
		switch moment, err := split.Merge(dir); {
		case errors.Is(err, shard.ErrMissing):
			fmt.Println("not yet")
		case err != nil:
			log.Fatal(err)
		default:
			fmt.Println("degree", moment.Numerator().Degree(), "period", moment.Numerator().Period())
		}
	}
	// Output:
	// not yet
	// not yet
	// degree 6 period 120
}

func ExampleRead() {
	part, err := shard.Read("testdata/v1/mu5-1-of-3.shard")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(part)
	// Output: part 1 of 3 of moment 5
}
