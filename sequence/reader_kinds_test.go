package sequence

import (
	"strings"
	"testing"
)

// Each group varies one kind of file in testdata/cases. The Barker sequences of lengths 5, 7, 11
// and 13 have the energies 2, 3, 5 and 6.
func TestKindsOfClaims(t *testing.T) {
	checkCases(t, []readerCase{
		{asSigns, "seqLen\tE_min\ts\n7\t3\t+++--+-\n11\t9\t+++---+--+-", "7:3 | 11:5 | ?line 3.*energy 9"},
		{asSigns, "s;Merit factor (F)\n+++--+-;8,17\n+++-+;7,25", "7:3 | 5:2 | ?line 3.*merit"},
		{asSigns, "s,reported_energy\n+++--+-,7", "7:3 | ?energy 7"},
		{asSigns, "s,measured merit factor\n+++--+-,7.5", "7:3 | ?merit factor 7.5"},
		{asSigns, "s,cost\n+++--+-,3\n+++-+,2\n+++---+--+-,9", "7:3 | 5:2 | 11:5 | ?energy 9"},
		{asSigns, "s,start_energy,energy,n_evals\n+++--+-,19,3,7\n+++-+,30,2,9", "7:3 | 5:2"},
		{asSigns, "7 3 +++--+-\n5 2 +++-+\n11 9 +++---+--+-", "7:3 | 5:2 | 11:5 | ?energy 9"},
		{asSigns, `[{"bestMF": 8.17, "s": "+++--+-"}, {"bestMF": 9.9, "s": "+++-+"}]`, "7:3 | 5:2 | ?merit factor 9.9"},
		{asSigns, "Length: 7\nEnergy: 3\n+++--+-\nLength: 5\nEnergy: 2\n+++-+\nLength: 11\nEnergy: 9\n+++---+--+-",
			"7:3 | 5:2 | 11:5 | ?energy 9 | skip 6"},
		{asSigns, "Energy: 7\nSequence: +++--+-", "7:3 | ?energy 7 | skip 1"},
		{asSigns, "+++--+-\nenergy 3\n+++-+\nenergy 2", "7:3 | 5:2 | skip 2"},
		{asSigns, "- seq: +++-\n  length: 4\n- seq: +++-+\n  length: 5\n- seq: ++-", "4:2 | 5:2 | 3:1 | skip 2"},
		{asSigns, "start,best,energy\n+-++--+,+++--+-,3", "7:3"},
		{asSigns, `{"start": "+-++--+", "best": "+++--+-", "energy": 3}`, "7:3"},
		{asBits, "n,energy,bits\n13,6,11001010\n7,3,1101", "13:6 | 7:3"},
		{asSigns, "s,E(S)\n+++--+-,7", "7:3 | ?energy 7"},
		{asSigns, "s,cost\n+++++--++-+-+,6\n+++++--++-+--,6", "13:6 | 13:38 | ?energy 6"},
		{asSigns, "n,energy,x\n7,3,0001101", "7:3 | ?is the format bits"},
		{asHex, "n = 13\n1F35\n00CA", "13:6 | 13:6 | skip 1"},

		// A half, and the padding.
		{asBits, "L,half,full\n13,0000011,0000011001010", "13:6"},
		{asBits, "half,full\n0000011,0000011001010", "13:6"},
		{asBits, "L,E,bits\n13,6,0000011\n7,3,0001101", "13:6 | 7:3"},
		{asRuns, "L,runs\n13,52", "13:6 | ?first half"},
		{asSigns, "full: +++++--++-+-+\nhalf: +++++--", "13:6 | 7:23 | ?first half of the sequence on line 1"},
		{asSigns, "N = 13\nfull: +++++--++-+-+\nhalf: +++++--", "13:6 | skip 1"},
		{asSigns, "+++++--++-+-+\n+ + + + + - - + + - + - +", "13:6 | 13:6"},
		{asHex, "n,energy,hex\n13,6,0650", "13:6"},
		{asHex13, "0650\nF9A8", "13:6 | ?on the right | 13:6 | ?on the right"},
		{asHex13, "0650\nF9A8\n1F35", "13:14 | ?may be padded | !line 2.*on the right | 13:6"},

		// Lengths and energies alone.
		{asRuns, "13,6\n20\t26", "13:6 | ?lengths and energies | 20:26"},
		{asRuns, "3 1\n4 2\n9 12\n10 14", "3:1 | ?lengths and energies | 4:2 | 9:12 | !line 4.*steps of 4"},
		{asRuns, "48 140 8.229\n64 208 9.5", "48:140 | ?lengths and energies | 64:208 | ?merit factor 9.5"},
		{asRuns, "13,7", "20:930 | ?a length and an energy"},
		{Reader{Format: Runs, Length: 19}, "13,6", "19:737"},
		{asRuns, "9 54\n13 5221111", "9:84 | 13:6"},
		{asRuns, "3 1 21\n9 84 45\n13 6 5221111", "3:1 | 9:84 | 13:6"},
		{asRuns, "3 1\n3 1 1", "4:2 | 5:2"},
	})
}

func TestKindsOfColumns(t *testing.T) {
	const two = "1 1\n1 1\n1 1\n-1 -1\n-1 -1\n1 -1\n-1 1\n"
	checkCases(t, []readerCase{
		{asSigns, two, "7:3 | ?2 columns | 7:23 | ?2 columns"},
		{Reader{Format: Signs, Length: 7}, two, "7:3 | 7:23"},
		{Reader{Format: Signs, Length: 2}, two[:8], "2:1 | 2:1"},
		{Reader{Format: Signs, Length: 3}, "1;1;1;1\n1;1;-1;1\n-1;1;1;1", "3:1 | 3:5 | 3:5 | 3:5"},
		{asBits, strings.NewReplacer("-1", "1", "1", "0", " ", "\t").Replace(two),
			"7:3 | ?2 columns | 7:23 | ?2 columns"},
		{asSigns, "I,Q\n" + strings.ReplaceAll(two, " ", ","), "7:3=I | 7:23=Q"},
		{asSigns, "I Q\n" + two, "7:3 | ?2 columns | 7:23 | ?2 columns | skip 1"},
		{asSigns, "code_0,code_1,code_2,code_3\n1,1,1,-1", "4:2"},
		{asBits, "bits0,bits1,bits2\n0,0,1\n0,1,1", "3:1 | 3:1"},
		{asSigns, "seq1,seq2,seq3\n1,1,-1\n1,-1,-1", "3:1 | ?3 columns | 3:1 | ?3 columns"},
		{asSigns, "prn1,prn2,prn3\n1,1,1\n1,1,1\n1,-1,1\n-1,1,1", "4:2 | 4:2 | 4:14"},
		{asSigns, "1,1,-1\n1,-1,1\n-1,1,1\n1,1,1",
			"3:1 | ?3 columns | 3:5 | ?3 columns | 3:1 | ?3 columns | 3:5 | ?3 columns"},
		{asSigns, two + "1 x\n", "7:3 | ?columns | 7:23 | ?columns | skip 1"},
		{asSigns, "# A\n" + two + "# B\n" + two, "7:3 | ?columns | 7:23 | ?columns | 7:3 | ?columns | 7:23 | ?columns"},

		{asBits, "% first\n0\n0\n1\n\n% second\n0\n0\n0\n1\n", "3:1=first | 4:2=second"},
		{asSigns, "1\n1\n-1\n// more\n1\n-1\n", "3:1 | 2:1"},
		{asSigns, "1\n1\n1\n-1\n-1\n1\nl\n", "!line 7"},
		{asSigns, "about 1\n1\n1\n-1", `3:1 | ?line 1: "about 1" was left out | skip 1`},
		{asSigns, "Sequence 1\n1\n1\n-1", "3:1 | skip 1"},
		{asSigns, "N = 3\n1\n1\n-1", "3:1 | skip 1"},
		{asSigns, "13\n+++++--++-+-+", "13:6 | skip 1"},
		{asBits, "0,0\n1,0\n2,0\n3,0\n4,0\n5,1\n6,1\n7,0\n8,0\n9,1\n10,0\n11,1\n12,0", "13:6"},
		{asSigns, "run,s,energy\n" + strings.Repeat("A,1,10\nA,-1,10\n", 2) + strings.Repeat("B,1,14\n", 4),
			"4:14 | 4:14"},

		{asSigns, "code;index;value\nA;0;1\nA;1;1\nA;2;-1\nB;0;1\nB;1;1\nB;2;1\nB;3;-1", "3:1=A | 4:2=B"},
		{asBits, "t,prn,chip\n0,1,0\n0,2,0\n1,1,0\n1,2,1\n2,1,1\n2,2,0", "3:1=1 | 3:5=2"},
		{asSigns, "chip\tid\n1\t1\n1\t1\n-1\t1\n1\t2\n1\t2\n1\t2\n-1\t2", "3:1=1 | 4:2=2"},
		{asSigns, "run,k,s\n1,1,1\n1,2,1\n1,3,-1\n2,1,1\n2,2,1\n2,3,1\n2,4,-1", "3:1 | 4:2"},
		{asSigns, "sequence,position,value\ns1,1,1\ns1,2,1\ns1,3,-1\ns2,1,1\ns2,2,1\ns2,3,1\ns2,4,-1",
			"3:1=s1 | 4:2=s2"},
		{asSigns, "A,1\nA,1\nA,-1\nB,1\nB,1\nB,1\nB,-1", "3:1=A | 4:2=B"},
		{asSigns, "name,chip\n" + strings.Repeat("A,1\nA,-1\nA,-1\n", 100) + "B,1\nB,1\nB,-1",
			"300:3621850 | ?misreading | 3:1"},
		{asSigns, "name,chip\nA,NaN\nA,1\nA,-1\nB,1\nB,-1", "!line 2.*missing | 2:1"},
		{asSigns, "name,chip\nA,\nA,1\nA,-1\nB,1\nB,-1", "!line 2.*empty | 2:1"},
		{asSigns, "name,chip\n,-\nA,1\nA,1\nA,-1", "3:1 | skip 1"},
		{asSigns, "A,1\nA,1\nA,oops\nA,-1\nA,1", "4:2 | ?line 3.*skipped | skip 1"},
		{asSigns, "x1,x2,x3\n-,-,-\n1,1,-1", "3:1 | skip 1"},
		{asSigns, "\"\",\"0\"\n\"0\",\"1\"\n\"1\",\"1\"\n\"2\",\"-1\"", "3:1"},
		{asSigns, "i,s\n0.0,1.0\n1.0,1.0\n2.0,-1.0", "3:1"},
		{asSigns, "name,chip\nA,1\nA,1\nA,-1\nA,\nB,1\nB,-1", "!line 5.*empty | 2:1"},

		{asBits, ",0\n0,0\n1,0\n2,0\n3,1\n4,1\n5,0\n6,1", "7:3"},
		{asSigns, "0    1\n1    1\n2    1\n3   -1\n4    1\ndtype: int64", "5:2 | skip 1"},
		{asSigns, "time,value\n0.0,1\n0.5,1\n1.0,-1\n1.5,1", "4:2"},
		{asSigns, "k,value\n5,1\n6,1\n7,-1\n8,1", "4:2"},
		{asSigns, "spins,other\n1,5\n1,6\n1,9", "3:5"},
		{asSigns, "n,spins,c\n0,1,5\n1,1,0\n2,1,1\n3,-1,0\n4,1,1", "5:2"},
		{asSigns, "name,chip\nA,about 1\nA,1\nA,-1\nB,1\nB,-1", "!line 2 | 2:1"},
		{asSigns, "1;1\n2;1\n3;1\n4;-1\n5;1", "5:2"},
		{asSigns, "n,x\n0,1\n1,1\n2,1\n3,-1\n4,1", "5:2"},
		{asSigns, "\"\",\"x\"\n\"1\",1\n\"2\",1\n\"3\",1\n\"4\",-1\n\"5\",1", "5:2"},
		{asSigns, "i,s\n0,1\n1,1\n2,1\n3,-1\n5,1\n6,1\n7,-1", "!4 is missing"},

		{asBits, "s_2;S_0;s_1;s_3;note\n0;0;0;1;ok", "4:2"},
		{asSigns, "e1 e2 e3 e4\n1 1 1 -1", "4:2"},
		{asSigns, "N0,N1,N2,N3,N,E\n1,1,1,-1,4,2", "4:2"},
		{asSigns, "x[0],x[1],x[3],x[4]\n1,1,1,-1", "!x2 is missing"},
		{asSigns, "x2,x3,x4,x5\n1,1,1,-1", "!x1 is missing"},
		{asSigns, "x1,x2,x2,x3\n1,1,1,-1", "!repeated"},
		{asSigns, "x1,x2,x3,xx4,x5\n1,1,1,-1,1", "!x4 is missing"},
		{asSigns, "a1,b1,a2,b2,a3,b3\n1,1,1,1,-1,1", "3:1 | 3:5"},
		{Reader{Format: Signs, Column: "b"}, "a1,b1,a2,b2,a3,b3\n1,1,1,1,-1,1", "3:5"},
		{asSigns, "x1,x2,x3,x4,c1,c2,c3\n1,1,1,-1,1,0,-1", "4:2"},
		{asSigns, "x1,x2,x3,x4,E\n1,1,1,-1,2\n1,1,,,1\n", "4:2 | !line 3"},
	})
}

func TestKindsOfLines(t *testing.T) {
	checkCases(t, []readerCase{
		{asBits, "\x1b[1;31mbest\x1b[0m: \x1b[32m0001101\x1b[m\x1b[K", "7:3"},
		{asSigns, "[1, 1, -1]\n[(1+0j), 1j, (-1+0j)]", "3:1 | !line 2.*complex"},
		{asSigns, "1 1 -1\n1.0000 + 0.0000i   0.0000 + 1.0000i  -1.0000 + 0.0000i", "3:1 | !line 2.*complex"},
		{asSigns, "a: [1 1 -1]\nb: [ 1.+0.j  0.+1.j -1.+0.j]", "3:1 | !line 2.*complex"},
		{asSigns, "1,1,-1\n1,j,-1,-j\n1j,-1j,1j", "3:1 | !line 2.*complex | !line 3.*complex"},
		{asHex13, "#define CHIPS 1023\nint seed = 4242;\nA = \"1F35\"\nB = \"0202\"", "13:6 | 13:138 | skip 1"},
		{asHex13, "one: 1F35\ntwo: 1234", "13:6 | 13:58 | ?something else"},
		{asBits, "seed 1011\nbest 0001101\niterations: 1000000", "7:3 | skip 2"},

		{asSigns, "1,1,-1,1\n1,1,1,-I", "4:2 | 3:5 | ?left out"},
		{asSigns, "1 1 -1 1\nl 1 1 -1\n1 1 1 -1", "4:2 | 3:1 | ?\"l\" was left out | 4:2"},
		{asBits, "0 0 0 1 1 0 1\n0 0 0 1 O", `7:3 | 4:2 | ?"O" was left out`},
		{asBits, "0001101\n000110l", "7:3 | !line 2"},
		{asSigns, "1 1 -1 1\n1 1 1 l\n1 1 -1 l\n1 -1 -1 -1\n1 1 1 -1",
			"4:2 | 3:5 | ?left out | 3:1 | ?left out | 4:2 | 4:2"},
		{asSigns, "1 1 -1 l\n1 -1 -1 l", "3:1 | ?left out | 3:1 | ?left out"},
		{asSigns, "1,1,-1,0000011001010", "3:1 | ?is the format bits"},
		{asSigns, "--- run 1 ---\n+++-\n+++ done +++\n" + strings.Repeat("+", 30), "4:2 | skip 3"},
		{asBits, "[[1]]\n[1] 0 0 1\n\n[[2]]\n[1] 0 0 0 1", "3:1 | 4:2"},
		{asBits, "\x1b[32mbest\x1b(B\x1b[m 0001101\x1b(B\x1b[m", "7:3"},
		{asRuns, "[1] n=7 3211 energy=3\n[2] n=13 5221111 energy=6", "7:3 | 13:6"},
		{asRuns, "13\n5221111\n7\n3 2 1 1", "13:6 | 7:3 | skip 2"},
		{asRuns, "run 1: best energy 98, sequence 6 2 4", "12:98"},
		{asRuns, "Length: 5\nSequence: 41", "5:6 | skip 1"},
		{asRuns, "try n=5 41 energy=6 time=2\nthen n=5 41 energy=10 and so on", "5:6 | skip 1"},
		{Reader{Format: Hex, Length: 10}, "first\t1B5\nsecond\t1D1", "10:45 | 10:45"},
		{Reader{Format: Hex, Length: 12}, "12 22 3.273 2F3", "12:22"},
		{asHex13, "13,6,0x1F35", "13:6"},
		{asSigns, "[+++-]\nthe best is ++-x++-+ so far", "4:2 | !line 2"},
		{asRuns, "lengths 30 45 58 66\n3211211", "11:41 | skip 1"},
		{asSigns, "x =\nColumns 1 through 3\n1 1 1\nColumn 4\n-1\ny =\nColumns 1 and 2\n1 1\nColumn 3\n-1",
			"4:2 | 3:1 | skip 2"},
		{asSigns, "1,1,(1),1", "2:1 | ?left out | ?left out"},
		{asSigns, "[[1, 1, 1, -1], [0, 0, 7, 1], [1, 1, -1, 1]]", "4:2 | !column 18 | 4:2"},
		{asSigns, "a,+++-\nb,failed\nc,++-\nd,++-+", "4:2 | 3:1 | 4:2 | skip 1"},
		{asSigns, "http://example.org/a,+++-", "4:2"},
		{asRuns, "The best sequence that we have found is 5221111 with energy 6", "13:6"},
		{asSigns, "A 1 1 -1\nB 1 1 1 -1", "3:1=A | 4:2=B"},

		{asSigns, "1) 1 1 -1\n2) 1 1 1 -1", "3:1 | 4:2"},
		{asSigns, "1. 1 1 -1", "3:1"},
		{asSigns, "1. 1. -1.", "3:1"},
		{asSigns, "1 1 1 1 -1\n2 1 1 -1\n3 1 1 1 -1 1", "4:2 | 3:1 | 5:2"},
		{asBits, "0,0,0,1\n1,0,0,0,1\n2,0,0,0,1,0", "3:1 | 4:2 | 5:2"},
		{asBits, "0,0,0,1\n1,0,0,0", "4:2 | 4:2"},
		{asRuns, "1. 3 2 1 1\n\n2. 3 1 1", "7:3 | 5:2"},
		{asSigns, "1. +++-\n2. +++-+", "4:2 | 5:2"},
		{asSigns, "- +++-\n- +++-+", `4:2 | ?left out | 5:2 | ?left out`},

		{asSigns, "best (np.float64(1.0), np.float64(1.0), np.float64(-1.0))", "3:1"},
		{asBits, "n,bits\n3,\"[np.uint8(0), np.uint8(0), np.uint8(1)]\"", "3:1"},
		{asSigns, "[tensor(1.), tensor(1.),\n tensor(-1.)]", "3:1"},
		{asSigns, "> x\n [1]  1  1  1 -1\n [5] -1  1\n [7] -1\n> y\n[1]  1  1 -1", "7:3 | 3:1 | skip 2"},
		{asBits, "[1] \"0001101\" \"00010\"\n[3] \"001\"", "7:3 | 5:2 | 3:1"},
		{asSigns, "     [,1] [,2] [,3]\n[1,]    1    1    1\n[2,]    1    1   -1\n     [,4]\n[1,]   -1\n[2,]    1",
			"4:2 | 4:2"},
		{asSigns, "[1] 1 1 -1\n[2] 1 1 1 -1", "3:1 | 4:2"},

		{asSigns, "[ 12%] 3 - 5 of 8, gain +1, -1 left\n-- done --\nbest: +++--+-", "7:3 | skip 2"},
		{asSigns, "spins in {-1, 1}\nrange: [-1, 1]\nbest: [1, 1, 1, -1]", "4:2 | skip 2"},
		{asBits, "thread 0 1 done 10 of 11\nbest 0001101", "7:3 | skip 1"},
		{asSigns, "best: +++--+-\nbest: None\nbest: +++-+", "7:3 | !line 2 | 5:2"},
		{asRuns, "See Tables 1, 2, 3 and 4 of the paper for details.\n5221111", "13:6 | skip 1"},
		{asRuns, "These are the optimal codes of lengths 3, 4, 5, 7, 11, 13\n3 2 1 1", "7:3 | skip 1"},
		{asRuns, "Updated 12 May 1998\n3211\n311", "7:3 | 5:2 | skip 1"},
		{asRuns, "Note: odd lengths only, see text\n\n3 2 1 1,\n5\t2\t3 1 1,", "7:3 | 5:2 | skip 1"},
		{asSigns, "Results\n=======\n- - - - - - - -\n+++-\n--------", "4:2 | skip 4"},
		{asSigns, "+-----+------+\n| B4  | +++- |\n+-----+------+", "4:2"},

		{asBits, "// best = 0001101\ntime 3", "7:3 | ?comment | skip 1"},
		{asSigns, "% 1 1 1 -1 1\n% ---------", "5:2 | ?comment"},
		{asSigns, "done # best +++--+-", "7:3 | ?comment | skip 1"},
		{asSigns, "# was +-++--+\n+++--+-", "7:3 | skip 1"},

		{asSigns, "E2D4\n0A6F", "!format hex | skip 2"},
		{asBits, "n,code\n13,1F35A\n7,72BC9", "!format hex | !format hex"},
		{asBits, "Best: +++--+-", "!format signs | skip 1"},
		{asSigns, "Best: 5221111", "!format runs | skip 1"},
		{asSigns, `{"n": 7, "best": [0, 0, 0, 1, 1, 0, 1]}`, "!format bits"},
		{asRuns, "0001101\n0001001", "!format bits | !format bits"},
		{asSigns, "KysrLS0rLQ==\nKysrLSsrKysrLS0rKy0rLSs=", "!base64 | skip 2"},
	})
}

func TestKindsOfTables(t *testing.T) {
	checkCases(t, []readerCase{
		{asBits, "iterations;result\n100000;1110010\n110000;11101", "7:3 | 5:2"},
		{asBits, "budget,result\n10000000,1110010\n10000000,11101", "7:3 | 5:2"},
		{asBits, "a,b\n1101,1110010\n1011,1110110", "7:3 | 7:7"},
		{asSigns, "ok,best\n1,5221111\n-1,3211121", "!format runs | !format runs"},
		{asSigns, "trial,found\n1,1\n2,1\n3,1", "!no sequence | skip 3"},
		{asSigns, "label\tcode\n# 1\t+++-\n#2\t+++-+\n# a note", "4:2 | ?a comment | 5:2"},
		{asSigns, "n,code\n4,+++-\n#5,+++-+", "4:2 | skip 1"},
		{asSigns, "name,code\nB4 #1,+++-\n50% run,+++-+", "4:2=B4 #1 | 5:2=50% run"},
		{asSigns, "#1 best,+++--+-\nsecond,+++-+", "5:2 | skip 1"},
		{asBits, "| n | code |\n|---|---|\n| **7** | **0001101** |\n| \\(5\\) | \\(00010\\) |", "7:3 | 5:2"},
		{asSigns, "$N$ & code \\\\\n$7$ & \\texttt{+++--+-} \\\\ \\hline\n5 & $+++-+$ \\\\", "7:3 | 5:2"},
		{asSigns, "| n | code |\n|---|---|\n| 3 | $[1, 1, -1]$ |\n| 4 | `+++-` |", "3:1 | 4:2"},
		{asSigns, "name;domain\nlabs;{-1, 1}\nother;{-1, 1}", "!no sequence | skip 2"},
		{asSigns, "domain,best\n\"[-1, 1]\",\"[1, 1, -1]\"", "3:1"},
		{asSigns, "note,s\n\"open,+++-\nsix\",+++-+\nx,++-", "4:2 | 5:2 | 3:1"},
		{asSigns, "s,note\n+++-,\"two\nlines, here\"\n+++-+,5\" disk", "4:2 | 5:2"},
		{asBits, "n E bits\n7\t3\t0001101\n5 2\t00010", "7:3 | 5:2"},
		{asSigns, "name\tn\tcode\nB7\t7\t+++--+-\nB5 5   +++-+\nB4\t\t4\t+++-", "7:3 | 5:2 | 4:2"},
		{asSigns, "name,n,code\nB7,7,+++--+-\nB5,5\nB4\nB3,3,++-", "7:3 | !line 3 | 3:1 | skip 1"},
		{asSigns, "name,code\nB7,+++--+-\nB5,not found\nB3,++-", "7:3 | !line 3 | 3:1"},
	})
}

func TestKindsOfJSON(t *testing.T) {
	checkCases(t, []readerCase{
		{asBits, `{"counts": [1, 0, 1], "x": [[0, 0, 1, 0], [0, 0, 0, 1], [0, 1, 1, 1]]}`, "4:2 | 4:2 | 4:2"},
		{asSigns, `{"multiplicity": [1, 1, 1], "x": [[1, 1, 1, -1], [1, 1, -1, 1], [1, -1, 1, 1]]}`, "4:2 | 4:2 | 4:2"},
		{asSigns, `{"x": ["++-", "+++-", "+++-+"], "energies": [1, 2, 6]}`, "3:1 | 4:2 | 5:2 | ?energy 6, but it is 2"},
		{asSigns, `{"n": [3, 4], "x": [[1, 1, -1], [1, 1, 1, -1]], "energy": [5, 2]}`, "3:1 | ?energy 5 | 4:2"},
		{asBits, `{"valid": [1, 0, 1], "x": ["0001", "0010", "00010"]}`, "4:2 | 4:2 | 5:2"},
		{asSigns, `{"best": [1, 1, -1], "log": ["a", "b", "c"]}`, "3:1"},
		{asSigns, `{"x": [NaN, 1, 1, -1]}` + "\n" + `{"x": [1, 1, NaN, -1, 1]}`, "!line 1.*missing | !line 2.*missing"},
		{asSigns, `{"x": ["1", "1", "-1", ""]}`, "!missing value"},
		{asSigns, `{"x": ["1+0j", "0+1j", "-1+0j"]}`, "!format complex | skip 1"},
		{asSigns, `{"name": "a \"]}", "time": Infinity, "x": "+++-"}`, `4:2=a "]}`},
		{asSigns, `{"best": [1, 1, 1, -1], "log": ["a", "b"], "about": {"by": "me"}}`, "4:2"},
		{asSigns, `{"domain": [-1, 1], "x": [1, 1, 1, -1]}`, "4:2"},
		{asSigns, `{"title": "Barker", "b2": "+-", "b3": "++-", "b4": [1, 1, 1, -1], "year": 1953}`,
			"2:1=b2 | 3:1=b3 | 4:2=b4"},
		{asSigns, `{"length": 4, "a": "+++-", "b": "++-+", "c": "+x-+"}`, `4:2 | 4:2 | !"c"`},
		{asSigns, `{"c3": "++-", "c4": null, "c5": "+++-+"}`, `3:1 | 5:2 | !"c4"`},
		{asBits, `{"id": 1, "b": 1110010}` + "\n" + `{"id": 2, "b": "00010"}`, "7:3 | ?leading zeros | 5:2"},
		{asBits, `[{"n": 7, "b": 1110010}, {"n": 5, "b": "00010"}]`, "7:3 | 5:2"},
		{asSigns, `[{"id": 1, "s": "+++-"}, {"id": 2}, {"id": 3, "s": []}, ` +
			`{"id": 4, "s": "failed"}, {"id": 5, "s": 0}]`,
			`4:2 | !"\[1\]" lacks "s" | !"3" | !"4" | !"5"`},
		{asSigns, `{"p": {"e": 2, "s": "+++-"}, "q": {"e": 2, "s": null}, "r": {"e": 2, "s": "++-+"}}`,
			`4:2 | !"q.s" | 4:2`},
		{asSigns, `[{"id": 1, "best": {"s": "+++-"}}, {"id": 2, "best": null}]`, `4:2 | !"\[1\]" has no sequence`},
		{asSigns, `{"id": 1, "best": {"s": "+++-"}}` + "\n" + `{"id": 2, "best": null}`, "4:2 | !line 2 | skip 1"},
		{asSigns, `{"r1": {"s": "+++-"}, "r2": {"error": "timeout"}, "r3": null}`, `4:2 | !"r3" has no | !"r2" has no`},
		{asSigns, `{"a": {"n": 4, "s": "+++-"}, "b": {"n": 9}, "c": {"n": 3, "s": "++-"}}`, `4:2 | 3:1 | !"b" has no`},
		{asSigns, `{"config": {"n": 4}, "result": {"n": 4, "s": "+++-"}, "error": null}`, "4:2 | skip 1"},
		{asSigns, `[{"s": "+++-"}, {}, null]`, `4:2 | !"\[2\]" has no | skip 1`},
		{asSigns, strings.Repeat(`{"step": 1}`+"\n", 5) + `{"step": 6, "s": "+++-"}`, "4:2 | skip 5"},
		{asBits, `{"energy": 2, "sample": {"s[3]": 1, "s[0]": 0, "s[2]": 0, "s[1]": 0}}`, "4:2"},
		{asSigns, `{"s": "+++-"}` + "\n" + `{"s": "+++-", "n` + "\n" + `{"s": "++-"}`, "4:2 | !line 2 | 3:1"},
		{Reader{Format: Hex, Length: 16}, `{"1": "1234", "2": "ABCD"}`, "16:92 | 16:80"},
		{asSigns, `{"3": [1, 1, -1], "2": [1, -1]}`, "3:1 | 2:1"},
		{asSigns, `{"1": 1, "2": 1, "4": -1, "5": 1}`, "!3 is missing"},
		{asBits, `{"0": 0, "1": 0, "10": 1, "2": 0, "3": 1, "4": 1, "5": 1, "6": 0, "7": 1, "8": 1, "9": 0}`, "11:5"},
		{asSigns, `{"x1": 1, "x2": 1, "x3": -1, "y1": 1, "y2": 1, "y3": 1, "energy": 1}`, "3:1"},
		{asSigns, strings.Repeat(`{"a":`, 100) + `"+++-"` + strings.Repeat("}", 100), "4:2"},
		{asSigns, strings.Repeat(`{"a":`, 101) + `"+++-"` + strings.Repeat("}", 101), "!limit.*100 levels"},
		{asSigns, strings.Repeat(`[`, 101) + `1, 1, -1` + strings.Repeat("]", 101), "!limit.*100 levels"},
	})
}

func TestShortHexAfterAName(t *testing.T) {
	for text, length := range map[string]int{"barker7 = 0x0d": 7, "code1: 72": 7, "best 0d": 7, "best 712": 11} {
		for r, err := range (Reader{Format: Hex, Length: length}).All(strings.NewReader(text)) {
			if err != nil || r.Energy.Int64() != int64(length/2) { // each is a Barker sequence
				t.Errorf("%q: got %v and %v", text, r, err)
			}
		}
	}
}
