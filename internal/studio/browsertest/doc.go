// Package browsertest tries the pages of view, edit and the playground in Chromium, as a
// user would. It has only tests, which build the binary and the playground and run those.
package browsertest
