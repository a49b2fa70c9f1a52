package script

import (
	"errors"
	"regexp"
	"strings"
	"sync"
)

// fixedConditions are those that testscript would ask package testing about, which
// panics outside "go test". They have the values that a plain "go test" gives them.
var fixedConditions = map[string]bool{"short": false, "net": true}

// ownCondition is put before the name of a fixed condition, so that testscript does not
// know it and asks [condition].
const ownCondition = "machinectl-condition:"

var (
	leadingConditions = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?m)^([ \t]*'?\[[^\]\n]*\]'?)+`)
	})
	conditionName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[^\[\]!'\s]+`) })
)

// withOwnConditions renames the fixed conditions at the start of each line. The same
// text in a command's arguments is left alone.
func withOwnConditions(script []byte) []byte {
	rename := func(name []byte) []byte {
		if _, fixed := fixedConditions[string(name)]; fixed {
			return append([]byte(ownCondition), name...)
		}
		return name
	}
	return leadingConditions().ReplaceAllFunc(script, func(conditions []byte) []byte {
		return conditionName().ReplaceAllFunc(conditions, rename)
	})
}

func condition(name string) (bool, error) {
	holds, known := fixedConditions[strings.TrimPrefix(name, ownCondition)]
	if !known {
		return false, errors.New("unknown condition; use a system such as [linux], [exec:PROGRAM], [symlink], [net] or [short]")
	}
	return holds, nil
}
