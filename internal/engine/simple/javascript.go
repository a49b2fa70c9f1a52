package simple

import (
	_ "embed"
	"encoding/json"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// This file is a denotational semantics whose meanings are JavaScript. The operators
// there bind as SIMPLE's do and agree with them on BigInts and booleans, so they are used
// as they are, with a check around each operand whose type is not plain to see.

//go:embed runtime.js
var runtimeJS string

// maxIndent keeps deeply nested blocks from taking quadratic space.
const maxIndent = 32

// JavaScript writes a script for Node.js that runs the program in the environment that
// its arguments give, or else in that of input, if that is one of values. It fails with
// the budget's error.
func (p *Machine) JavaScript(b *engine.Budget, input string) (string, error) {
	js := scriptWriter{newPrinter(b)}
	js.Add("// A SIMPLE program, translated by machinectl. Run it with: node FILE [x=1 b=true ...]\n\"use strict\";\n\n")
	js.Add("const input = ", stringLiteral(p.valuesIn(b, input)), ";\n\nfunction program(env) {\n")
	if p.IsExpression() {
		js.Add("  return ")
		js.checked(p.expr, noType, false)
		js.Add(";\n")
	} else {
		js.statements(p.block, 1)
		js.Add("  return env;\n")
	}
	js.Add("}\n\n", runtimeJS)
	if js.Full() {
		reduction.TooLong(b)
	}
	return js.String(), b.Err()
}

// valuesIn prints an input, or nothing if it is not an environment of values.
func (p *Machine) valuesIn(b *engine.Budget, input string) string {
	out := newPrinter(b)
	if start, err := readEnv(b, p, input, readValue); err == nil {
		start.print(out)
	}
	return out.String()
}

func stringLiteral(text string) string {
	quoted, _ := json.Marshal(text) // a string always has an encoding
	return string(quoted)
}

type scriptWriter struct{ *printer }

func (js scriptWriter) statements(statements block, depth int) {
	indent := strings.Repeat("  ", min(depth, maxIndent))
	for _, s := range statements {
		switch {
		case s.form == doNothing || !js.OK():
		case s.form == assignment:
			js.Add(indent, property(s.target.name), " = ")
			js.checked(s.expr, noType, false)
			js.Add(";\n")
		default:
			js.compound(s, indent, depth)
		}
	}
}

func (js scriptWriter) compound(s *stmt, indent string, depth int) {
	keyword := "if"
	if s.form == whileLoop {
		keyword = "while"
	}
	js.Add(indent, keyword, " (")
	js.checked(s.expr, booleanType, false)
	js.Add(") {\n")
	js.statements(s.body, depth+1)
	if s.form == conditional && s.otherwise[0] != finished {
		js.Add(indent, "} else {\n")
		js.statements(s.otherwise, depth+1)
	}
	js.Add(indent, "}\n")
}

// property is how the script names a variable. As a property, it cannot be a keyword
// or hide a function.
func property(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r > 'z' || r == '\'' }) {
		return "env[" + stringLiteral(name) + "]"
	}
	return "env." + name
}

// plainType is the type that e has if it has a value, or noType for a variable.
func plainType(e *expr) typ { return max(e.op.result(), e.value.typ) }

// checked writes e so that it is stuck unless it has a value of the wanted type, which
// may be noType for any. It is put in brackets if it needs no check and is loose.
func (js scriptWriter) checked(e *expr, want typ, loose bool) {
	switch got := plainType(e); {
	case want != noType && got != want:
		js.Add(want.String())
	case got == noType:
		js.Add("value")
	case !loose:
		js.expression(e)
		return
	}
	js.Add("(")
	js.expression(e)
	js.Add(")")
}

func (js scriptWriter) expression(e *expr) {
	switch {
	case !js.OK():
	case e.op == literal && e.value.typ == numberType:
		js.Add(e.value.String(), "n")
	case e.op == literal:
		js.Add(e.value.String())
	case e.op == lookUp:
		js.Add(property(e.variable.name))
	case e.op.unary():
		js.Add(e.op.symbol())
		js.checked(e.left, e.op.operand(), true) // --x would decrement
	case e.op.operand() == noType:
		js.equality(e)
	default:
		js.checked(e.left, e.op.operand(), e.left.op.precedence() < e.op.precedence())
		js.Add(" ", e.op.symbol(), " ")
		js.rightOperand(e)
	}
}

func (js scriptWriter) rightOperand(e *expr) {
	if (e.op == divide || e.op == remainder) && e.right.value.n.Sign() == 0 {
		js.Add("divisor(")
		js.checked(e.right, numberType, false)
		js.Add(")")
	} else {
		js.checked(e.right, e.op.operand(), e.right.op.precedence() <= e.op.precedence())
	}
}

func (js scriptWriter) equality(e *expr) {
	if e.op == unequal {
		js.Add("!")
	}
	js.Add("same(")
	js.expression(e.left)
	js.Add(", ")
	js.expression(e.right)
	js.Add(")")
}
