package usertext

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
)

// CheckKeys reports an object in JSON text that has one key twice, in any letter
// case. Package encoding/json would keep the last value and say nothing. Text that is
// not JSON passes, so that the caller's decoder can explain it.
func CheckKeys(text []byte) error {
	var open []map[string]bool // the keys so far of each object that has not ended
	for rest := text; ; {
		i := bytes.IndexAny(rest, `{}"`)
		switch {
		case i < 0, rest[i] == '}' && len(open) == 0, len(open) > maxDepth:
			return nil
		case rest[i] == '{':
			open, rest = append(open, map[string]bool{}), rest[i+1:]
			continue
		case rest[i] == '}':
			open, rest = open[:len(open)-1], rest[i+1:]
			continue
		}
		end := i + 1
		for ; end < len(rest) && rest[end] != '"'; end++ {
			if rest[end] == '\\' {
				end++
			}
		}
		if end >= len(rest) {
			return nil
		}
		quoted := rest[i : end+1]
		rest = bytes.TrimLeft(rest[end+1:], " \t\r\n")
		var key string
		if len(open) == 0 || !bytes.HasPrefix(rest, []byte(":")) || json.Unmarshal(quoted, &key) != nil {
			continue
		}
		keys, folded := open[len(open)-1], strings.ToUpper(strings.ToLower(key))
		if keys[folded] {
			return fmt.Errorf("the key %.40q is repeated", key)
		}
		keys[folded] = true
	}
}

// maxDepth is the nesting past which encoding/json refuses a text.
const maxDepth = 10000
