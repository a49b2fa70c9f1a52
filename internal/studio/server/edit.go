package server

import (
	"crypto/rand"
	"io"
	"net/http"
	"strings"

	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/studio"
	"github.com/machinectl/machinectl/internal/studio/web"
)

// maxCall bounds the bytes of a call. The largest file fits, in base64.
const maxCall = 2 * document.MaxFileSize

// Edit serves the whole studio. Since that reads and writes files, its address has a secret,
// which keeps out the computer's other users.
func Edit(st *studio.Studio, title string, port uint16) (*Server, error) {
	page, err := web.Page(web.Edit, title, nil)
	if err != nil {
		return nil, err
	}
	root := "/" + strings.ToLower(rand.Text()) + "/"
	s, err := listen(port, root, "leave out --port to take any that is free")
	if err != nil {
		return nil, err
	}
	s.servePage(page)
	s.routes.HandleFunc("POST "+root+"call/{method}", func(w http.ResponseWriter, r *http.Request) {
		params, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxCall))
		if err != nil {
			answer(w, http.StatusBadRequest, studio.Failure{Error: "cannot read the call: " + err.Error()})
			return
		}
		result, failure := st.Call(r.Context(), r.PathValue("method"), params)
		if failure != nil {
			answer(w, http.StatusUnprocessableEntity, failure)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		w.Write(result)
	})
	return s, nil
}
