// Package search finds the steps that fit a learner's own words. No cgo.
//
// Each step is one document. It has the step's own words, the phrases that the step lists under searchFor, and for a built-in step
// the terms and the mistakes that lead to it. Words are stemmed, and documents are ranked by BM25.
package search

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"depthtutor/lessons/course"
)

// Index has each stem's weight in each step. A site carries it as JSON, and adds up the same weights.
type Index struct {
	Steps []*course.Step `json:"-"`
	// Postings are by stem, or by two stems that follow one another, with a space between them.
	Postings map[string][]Posting `json:"postings"`
	// Stems has each word of the documents whose stem differs from it. A word that says nothing has an empty one.
	Stems map[string]string `json:"stems"`
	// Count is that of the steps. LeastShare is the part of a query's rarity that one of them must have, for any to fit.
	Count      int     `json:"count"`
	LeastShare float64 `json:"leastShare"`
}

// Posting is a step's index, and a stem's weight there in hundredths.
type Posting [2]int

// The usual constants of BM25, and how much a pair of words counts beside its two words.
const (
	saturation, lengthShare = 1.6, 0.5
	pairWeight              = 0.6
)

// New indexes steps. withAnswers is false for a test, whose search must not know the answers.
func New(steps []*course.Step, isBuiltin func(*course.Step) bool, withAnswers bool) *Index {
	index := &Index{Steps: steps, Postings: map[string][]Posting{}, Stems: map[string]string{}, Count: len(steps), LeastShare: 0.5}
	for word := range fillers {
		index.Stems[word] = ""
	}
	counts, lengths, found, total := make([]map[string]float64, len(steps)), make([]float64, len(steps)), map[string]int{}, 0.0
	for i, step := range steps {
		counts[i] = map[string]float64{}
		for _, part := range partsOf(step, isBuiltin(step), withAnswers) {
			stems := index.learn(part.text)
			lengths[i] += float64(len(stems))
			for _, key := range withPairs(stems, part.weight >= pairedWeight) {
				counts[i][key] += part.weight
			}
		}
		total += lengths[i]
		for key := range counts[i] {
			found[key]++
		}
	}
	for i := range steps {
		damping := saturation * (1 - lengthShare + lengthShare*lengths[i]*float64(len(steps))/max(total, 1))
		for key, count := range counts[i] {
			weight := rarity(len(steps), found[key]) * count * (saturation + 1) / (count + damping)
			if strings.Contains(key, " ") {
				weight *= pairWeight
			}
			index.Postings[key] = append(index.Postings[key], Posting{i, int(math.Round(100 * weight))})
		}
	}
	return index
}

// rarity is BM25's inverse document frequency.
func rarity(steps, having int) float64 {
	return math.Log(1 + (float64(steps-having)+0.5)/(float64(having)+0.5))
}

func withPairs(stems []string, isWanted bool) []string {
	keys := slices.Clone(stems)
	for i := 1; i < len(stems) && isWanted; i++ {
		keys = append(keys, stems[i-1]+" "+stems[i])
	}
	return keys
}

// Find returns the steps that fit, the best first. It returns none if too much of what was asked is in no one step.
func (x *Index) Find(query string) (steps []*course.Step) {
	stems := x.stemsOf(query)
	scores, shares, whole := map[int]int{}, map[int]float64{}, 0.0
	for _, key := range slices.Compact(slices.Sorted(slices.Values(withPairs(stems, true)))) {
		postings, share := x.Postings[key], 0.0
		if !strings.Contains(key, " ") {
			share = rarity(len(x.Steps), len(postings))
		}
		whole += share
		for _, posting := range postings {
			scores[posting[0]] += posting[1]
			shares[posting[0]] += share
		}
	}
	if len(shares) == 0 || slices.Max(slices.Collect(maps.Values(shares))) < x.LeastShare*whole {
		return nil
	}
	order := slices.SortedFunc(maps.Keys(scores), func(a, b int) int { return cmp.Or(scores[b]-scores[a], a-b) })
	for _, i := range order {
		if 3*scores[i] >= scores[order[0]] {
			steps = append(steps, x.Steps[i])
		}
	}
	return steps
}

// NothingFits is what to say when Find returns none.
const NothingFits = "No lesson fits those words. Try others, such as what you see on the screen."
