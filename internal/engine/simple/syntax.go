package simple

// A Machine is a parsed expression or statement. It is immutable.
type Machine struct {
	// Exactly one of expr and block is set.
	expr  *expr
	block block

	scope      scope
	slots      map[string]int
	statements []*stmt
}

// IsExpression reports whether the program is an expression rather than a statement.
func (p *Machine) IsExpression() bool { return p.expr != nil }

// Variables lists the names that the program uses, sorted.
func (p *Machine) Variables() []string {
	names := make([]string, len(p.scope.sorted))
	for i, slot := range p.scope.sorted {
		names[i] = p.scope.names[slot]
	}
	return names
}

// Size counts the statements that were written, and the loops among them.
func (p *Machine) Size() (statements, loops int) {
	for _, s := range p.statements {
		if s.form == whileLoop {
			loops++
		}
	}
	return len(p.statements), loops
}

// Statements gives the offset and the first words of each statement, in order.
func (p *Machine) Statements() (offsets []int, texts []string) {
	for _, s := range p.statements {
		offsets, texts = append(offsets, s.at), append(texts, excerpt(func(p *printer) { p.stmt(s) }))
	}
	return offsets, texts
}

// An operator is the form of an expression.
type operator uint8

const (
	literal operator = iota
	lookUp
	negate
	not
	multiply
	divide
	remainder
	add
	subtract
	less
	atMost
	greater
	atLeast
	equal
	unequal
	and
	or
)

// operators gives each its symbol, the name of its rule, how tightly it binds, the type
// of its operands (none where any one type will do), and the type of its result.
var operators = [...]struct {
	symbol, rule    string
	precedence      int
	operand, result typ
}{
	literal:   {"", "value", 8, noType, noType},
	lookUp:    {"", "variable", 8, noType, noType},
	negate:    {"-", "negate", 7, numberType, numberType},
	not:       {"!", "not", 7, booleanType, booleanType},
	multiply:  {"*", "multiply", 6, numberType, numberType},
	divide:    {"/", "divide", 6, numberType, numberType},
	remainder: {"%", "remainder", 6, numberType, numberType},
	add:       {"+", "add", 5, numberType, numberType},
	subtract:  {"-", "subtract", 5, numberType, numberType},
	less:      {"<", "less", 4, numberType, booleanType},
	atMost:    {"<=", "at-most", 4, numberType, booleanType},
	greater:   {">", "greater", 4, numberType, booleanType},
	atLeast:   {">=", "at-least", 4, numberType, booleanType},
	equal:     {"==", "equal", 3, noType, booleanType},
	unequal:   {"!=", "unequal", 3, noType, booleanType},
	and:       {"&&", "and", 2, booleanType, booleanType},
	or:        {"||", "or", 1, booleanType, booleanType},
}

func (op operator) symbol() string  { return operators[op].symbol }
func (op operator) rule() string    { return operators[op].rule }
func (op operator) precedence() int { return operators[op].precedence }
func (op operator) operand() typ    { return operators[op].operand }
func (op operator) result() typ     { return operators[op].result }
func (op operator) unary() bool     { return op == negate || op == not }

// A variable is a name and its place in every environment of the program.
type variable struct {
	name string
	slot int
}

// An expr is a literal, a variable, or an operator with its operands. A unary operator
// has only the left one.
type expr struct {
	op          operator
	height      int32
	at          int // the offset of the operator, or of the only token
	value       value
	variable    *variable
	left, right *expr
}

// start is the offset of the expression's first token that is not a bracket.
func (e *expr) start() int {
	for e.right != nil {
		e = e.left
	}
	return e.at
}

// A form is a sort of statement.
type form uint8

const (
	doNothing form = iota
	assignment
	conditional
	whileLoop
)

// A stmt is any statement but a sequence.
type stmt struct {
	form            form
	at              int
	index           int       // in Machine.statements, or unwritten
	target          *variable // of an assignment
	expr            *expr     // what is assigned, or the condition
	body, otherwise block
}

// unwritten is the index of a statement that a rule made, or that a missing else
// stands for.
const unwritten = -1

// A block is a sequence of one or more statements. How a sequence is bracketed changes
// neither its meaning nor its steps, so it is kept flat, and may be of any length.
type block []*stmt

// finished is the statement that has no step left.
var finished = &stmt{form: doNothing, index: unwritten}

// fire records that a statement was reached.
func (r *run) fire(s *stmt) {
	if s.index != unwritten {
		r.o.Fire(s.index)
	}
}
