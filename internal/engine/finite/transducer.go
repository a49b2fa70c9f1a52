package finite

// A Transducer is a deterministic automaton that emits text as it moves.
type Transducer struct{}
