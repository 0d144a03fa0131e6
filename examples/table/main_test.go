package main

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/moments"
)

func TestTable(t *testing.T) {
	for args, want := range map[string]string{
		// At length 3 the energy is 1 or 5. At length 4 it is 2, 6 or 14, as 2 to 1 to 1.
		"-quantity energy -from 2 -to 4 -digits 5": "length,energy_mean,energy_stddev,skewness,kurtosis\n2,1,0,,\n3,3,2,0,1\n4,6,4.899,0.8165,2\n",
		"-quantity ssac -from 100003 -digits 3":    "length,ssac_mean,ssac_stddev,skewness,kurtosis\n100003,20001100015,7.3e+07,0.0411,3\n",
		// The skew-symmetric sequences of length 5 have energy 2 or 10.
		"-ensemble skew -quantity energy -from 2 -to 6": "length,energy_mean,energy_stddev,skewness,kurtosis\n3,1,0,,\n5,6,4,0,1\n",
		"-quantity SSAC -from 3 -to 3":                  "length,ssac_mean,ssac_stddev,skewness,kurtosis\n3,15,4,0,1\n",
		"-from 9223372036854775805 -to 9223372036854775807 -step 5 -digits 2": "length,demerit_factor_mean,demerit_factor_stddev,skewness,kurtosis\n" +
			"9223372036854775805,1,7.6e-10,4.3e-09,3\n",
	} {
		var out strings.Builder
		err := run(strings.Fields(args), &out, io.Discard)
		if diff := cmp.Diff(want, out.String()); err != nil || diff != "" {
			t.Errorf("%s: error %v, output (-want +got):\n%s", args, err, diff)
		}
	}
}

func TestErrors(t *testing.T) {
	for args, want := range map[string]error{
		"-quantity merit":              command.ErrUsage,
		"-from 5 -to 4":                command.ErrUsage,
		"-step 0":                      command.ErrUsage,
		"-digits 0":                    command.ErrUsage,
		"-ensemble skew -from 4 -to 4": moments.ErrInvalid,
		"-ensemble skew -from 4 -to 9999999999999 -step 2": moments.ErrInvalid,
		"-ensemble cross-binary -quantity energy":          moments.ErrInvalid,
		"-ensemble morse": command.ErrUsage,
		"-from -1":        moments.ErrInvalid,
		"-from 0":         moments.ErrUndefined,
	} {
		var out strings.Builder
		if err := run(strings.Fields(args), &out, io.Discard); !errors.Is(err, want) || out.Len() > 0 {
			t.Errorf("%s: got %v after %q, want %v alone", args, err, &out, want)
		}
	}
}
