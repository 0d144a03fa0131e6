package sequence

import (
	"cmp"
	"math"

	"github.com/demerit/demerit/internal/text/seqtext"
)

// A queue makes records of the entries of a file, and does what takes several of them. It holds the first ones
// back until they have shown how hexadecimal is padded, and each record until it can be compared with the next.
type queue struct {
	Scanner
	yield   func(CodeRecord, error) bool
	stopped bool

	first   []seqtext.Entry
	padded  bool  // the padding has been decided,
	padding error // and this doubt about it remains
	last    *CodeRecord
	wasHalf bool // the last was read from its half, to fit a claim
	tested  int  // records, for being so poor as to suggest a misreading
}

// A misreading shows in the first records, as the layout is decided there.
const maxTested = 256

// add takes the next entry, and reports whether the caller wants more.
func (q *queue) add(e seqtext.Entry) bool {
	if q.Format == Hex && !q.padded {
		q.first = append(q.first, e)
		if len(q.first) == 64 {
			q.decidePadding()
		}
		return !q.stopped
	}
	record, m, err := q.record(e)
	if err != nil {
		q.stopped = !q.finish() || !q.yield(record, err)
		return !q.stopped
	}
	if !m.isProved(e) {
		if q.padding != nil && q.with(HexRight, q.Half).fit(e) != unreadable {
			record.Warnings = append(record.Warnings, q.padding)
		}
		q.tested++
		if q.tested <= maxTested && record.Warnings == nil && m.isPoor() {
			q.tested = maxTested // one warning is enough
			record.Warnings = []error{warning(record.Line,
				"the energy is far above that of a random sequence, which suggests a misreading; is the format right?")}
		}
	}
	if q.last == nil || !q.repeats(&record, m.fromHalf) {
		q.finish()
		q.last, q.wasHalf = &record, m.fromHalf
	}
	return !q.stopped
}

// finish yields what is held back, and reports whether the caller wants more.
func (q *queue) finish() bool {
	if q.first != nil {
		q.decidePadding()
	}
	if q.last != nil {
		q.stopped, q.last = q.stopped || !q.yield(*q.last, nil), nil
	}
	return !q.stopped
}

// decidePadding takes the padding to be on the right if no entry fits that worse, and some fit it better.
func (q *queue) decidePadding() {
	first, worse := q.first, false
	better := 0 // the line of the first entry that fits it better
	q.first, q.padded = nil, true
	for _, e := range first {
		gain := q.with(HexRight, q.Half).fit(e) - q.fit(e)
		if gain < 0 {
			worse = true
		} else if gain > 0 {
			better = cmp.Or(better, e.Line)
		}
	}
	if better != 0 {
		doubt := "so others may be padded there"
		if !worse {
			q.Format, doubt = HexRight, "so all were read with that"
			q.decided("read the digits as padded on the right")
		}
		q.padding = remedy{warning(better, "these digits need the padding on the right, %s", doubt), "Format", HexRight}
	}
	for _, e := range first {
		q.add(e)
	}
}

// repeats reports whether a record and the last are one skew-symmetric sequence, given in half and
// in whole. That is certain only if a claim had the half read as the whole.
func (q *queue) repeats(next *CodeRecord, isHalf bool) bool {
	half, whole := q.last, next
	if half.Length > whole.Length || isHalf {
		half, whole = whole, half
	}
	if isHalf != q.wasHalf && half.Sequence.Equal(whole.Sequence) {
		q.decided("left out the half of a sequence that is also given in whole")
		q.last, q.wasHalf = whole, false
		return true
	}
	if n := half.Sequence.length; n > 4 && 2*n-1 == whole.Length && skewFromHalf(half.Sequence).Equal(whole.Sequence) {
		doubt := warning(half.Line, "this is the first half of the sequence on line %d", whole.Line)
		half.Warnings = append(half.Warnings, remedy{doubt, "Column", 0})
	}
	return false
}

// isPoor reports whether the energy is six standard deviations above the mean, ℓ(ℓ−1)/2. The
// variance is below 4ℓ³/3, for any phases. A longer sequence takes too long to measure for this alone.
func (m *reading) isPoor() bool {
	l := float64(m.length)
	return m.code != nil && l <= 1<<20 && m.truth(seqtext.Energy) > l*(l-1)/2+6*math.Sqrt(4*l*l*l/3)
}
