// Package jffwrite writes machines as JFLAP 7.1 files.
package jffwrite

import "github.com/machinectl/machinectl/internal/kind"

// Export is the target "jff".
var Export = kind.Export{To: "jff"}
