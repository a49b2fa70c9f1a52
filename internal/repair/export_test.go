package repair

// Unfocused is the options of the plain search.
var Unfocused = Options{Thorough: true, unfocused: true}
