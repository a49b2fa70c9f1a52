package workload

import (
	"fmt"
	"io/fs"

	"github.com/machinectl/machinectl/machines"
)

// simpleInRedex has the rules of semantics/simple-rules.yaml that the loop uses, as a Redex user
// would write them: a reduction relation with contexts, and two judgement forms.
const simpleInRedex = `#lang racket/base
(require redex/reduction-semantics)

(define-language L
  (n ::= integer) (b ::= #t #f) (v ::= n b) (x ::= variable-not-otherwise-mentioned)
  (op ::= + - * <)
  (e ::= v x (op e e))
  (s ::= skip (:= x e) (seq s s) (if e s s) (while e s))
  (σ ::= ((x v) ...))
  (E ::= hole (op E e) (op v E))
  (C ::= hole (seq C s))
  (D ::= (in-hole C (:= x E)) (in-hole C (if E s s))))

(define (look store name) (cadr (assq name store)))
(define (update store name value) (for/list ([p store]) (if (eq? (car p) name) (list name value) p)))
(define (operate op a b) ((case op [(+) +] [(-) -] [(*) *] [(<) <]) a b))

(define step
  (reduction-relation L
    (--> ((in-hole D x) σ) ((in-hole D ,(look (term σ) (term x))) σ))
    (--> ((in-hole D (op n_1 n_2)) σ) ((in-hole D ,(operate (term op) (term n_1) (term n_2))) σ))
    (--> ((in-hole C (:= x v)) σ) ((in-hole C skip) ,(update (term σ) (term x) (term v))))
    (--> ((in-hole C (seq skip s)) σ) ((in-hole C s) σ))
    (--> ((in-hole C (if #t s_1 s_2)) σ) ((in-hole C s_1) σ))
    (--> ((in-hole C (if #f s_1 s_2)) σ) ((in-hole C s_2) σ))
    (--> ((in-hole C (while e s)) σ) ((in-hole C (if e (seq s (while e s)) skip)) σ))))

(define-judgment-form L #:mode (value I I O)
  [(value v σ v)]
  [(value x σ ,(look (term σ) (term x)))]
  [(value (op e_1 e_2) σ ,(operate (term op) (term n_1) (term n_2))) (value e_1 σ n_1) (value e_2 σ n_2)])

(define-judgment-form L #:mode (run I I O)
  [(run skip σ σ)]
  [(run (:= x e) σ ,(update (term σ) (term x) (term v))) (value e σ v)]
  [(run (seq s_1 s_2) σ σ_2) (run s_1 σ σ_1) (run s_2 σ_1 σ_2)]
  [(run (while e s) σ σ_2) (value e σ #t) (run s σ σ_1) (run (while e s) σ_1 σ_2)]
  [(run (while e s) σ σ) (value e σ #f)])

(define arguments (current-command-line-arguments))
(define program (term (while (< 0 k) (seq (:= t (+ t k)) (:= k (- k 1))))))
(define store (list (list 'k (string->number (vector-ref arguments 1))) (list 't 0)))
(define last
  (if (equal? (vector-ref arguments 0) "step")
      (let loop ([now (list program store)])
        (define next (apply-reduction-relation step now))
        (if (null? next) (cadr now) (loop (car next))))
      (car (judgment-holds (run ,program ,store σ) σ))))
(printf "t: ~a\n" (look last 't))
`

// Semantics lists the workloads of languages that are declared by rules.
func Semantics() []Workload {
	return []Workload{summingByRules("small", "step", 10), summingByRules("big", "execute", 500)}
}

func summingByRules(size, judgement string, goal float64) Workload {
	prepare := func(dir string, scale int) (Job, error) {
		rules, err := fs.ReadFile(machines.FS(), "semantics/simple-rules.yaml")
		if err != nil {
			return Job{}, err
		}
		rounds := fmt.Sprint(5000 * scale)
		input := "while (0 < k) { t = t + k; k = k - 1 }, {k: " + rounds + ", t: 0}"
		sum := Find(`t: (\d+)\}?\n`)
		return Job{
			Ours:  Command{[]string{"run", "simple.yaml", input, "--with", "run=" + judgement}, sum},
			Peer:  Command{[]string{"racket", "simple.rkt", judgement, rounds}, sum},
			Build: []string{"raco", "make", "simple.rkt"},
		}, write(dir, map[string]string{"simple.yaml": string(rules), "simple.rkt": simpleInRedex})
	}
	return Workload{
		Name: "rules-" + size, Title: "SIMPLE as rules, a summing loop of 5,000 rounds by " + size + " steps",
		Peer: "Redex", Package: "racket", Probe: []string{"racket", "-l", "redex/reduction-semantics"},
		Goal: goal, Scales: true, Prepare: prepare,
	}
}
