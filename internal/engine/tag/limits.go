package tag

// MaxSymbolLength bounds a symbol, in bytes: reading a word tries every length up to
// the longest at each place.
const MaxSymbolLength = 256
