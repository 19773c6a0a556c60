//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"dvig/internal/server/servertest"
	"dvig/internal/workspace"
)

// crashUser uploads, mines and deletes until the server dies, and remembers what it was promised.
type crashUser struct {
	random  *rand.Rand
	kept    map[string][]string // acknowledged datasets, each with its runs that were reported done
	deleted []string
}

func (u *crashUser) work(c servertest.Client) {
	send := func(line string, body, into any) bool {
		answer, err := c.Try(line, body)
		if err == nil && (answer.StatusCode >= 300 || (into != nil && json.Unmarshal([]byte(answer.Text), into) != nil)) {
			c.T.Errorf("%s answered %d: %s", line, answer.StatusCode, answer.Text)
			return false
		}
		return err == nil
	}
	for alive := true; alive; {
		var made struct{ ID, State string }
		ids, action := slices.Sorted(maps.Keys(u.kept)), u.random.IntN(4)
		if len(ids) == 0 || (action == 0 && len(ids) < 3) {
			n := 5 + u.random.IntN(3000) // the name tells what the dataset must hold
			if alive = send("POST api/datasets", servertest.Form{"file=" + strconv.Itoa(n): ringOfTriangles(n)}, &made); alive {
				u.kept[made.ID] = nil
			}
			continue
		}
		switch id := ids[u.random.IntN(len(ids))]; action {
		case 1:
			method := []string{"dn", "core", "tridn"}[u.random.IntN(3)]
			if alive = send("POST api/datasets/"+id+"/runs?wait=3600", `{"method": "`+method+`"}`, &made); made.State == "done" {
				u.kept[id] = append(u.kept[id], made.ID)
			}
		case 2:
			alive = send("POST api/datasets/"+id+"/read", nil, nil)
		default:
			delete(u.kept, id) // without an answer, it may be there or not
			if alive = send("DELETE api/datasets/"+id, nil, nil); alive {
				u.deleted = append(u.deleted, id)
			}
		}
	}
}

func (u *crashUser) checkPromises(c servertest.Client) {
	for id, runs := range u.kept {
		c.Expect("GET api/datasets/"+id, nil, 200)
		for _, run := range runs {
			c.Expect("GET api/runs/"+run, nil, 200, `"state":"done"`)
		}
	}
	for _, id := range u.deleted {
		c.Expect("GET api/datasets/"+id, nil, 404)
	}
	u.deleted = nil
}

// checkWhole opens all of a dataset, and counts the files that it accounts for.
func checkWhole(c servertest.Client, dataset workspace.Dataset) (files int) {
	n, _ := strconv.Atoi(dataset.Name)
	at := "api/datasets/" + dataset.ID
	original, edges := c.Expect("GET "+at+"/file", nil, 200).Text, c.Expect("GET "+at+"/graph?format=edgelist", nil, 200).Text
	if original != ringOfTriangles(n) || dataset.Vertices != n || strings.Count(edges, "\n") != 2*n {
		c.T.Fatalf("%+v is not whole", dataset)
	}
	files = 2
	for _, run := range servertest.JSON[[]workspace.Run](c, "GET "+at+"/runs", nil, 200) {
		if run.State == workspace.Interrupted {
			continue
		}
		c.Expect("GET api/runs/"+run.ID+"/result?order=true&level=9", nil, 200, fmt.Sprintf(`"%d"`, n-1))
		if files++; len(run.History) > 0 {
			files++ // its first round
		}
	}
	return files
}

func TestKillsLoseNothingAcknowledgedAndLeaveNoStrayFile(t *testing.T) {
	kills := 100
	if testing.Short() {
		kills = 8
	}
	data, random, midWrite := t.TempDir(), rand.New(rand.NewPCG(1, 0)), 0
	users := make([]*crashUser, 2)
	for i := range users {
		users[i] = &crashUser{random: rand.New(rand.NewPCG(2, uint64(i))), kept: map[string][]string{}}
	}
	for kill := 0; !t.Failed(); kill++ {
		left := len(storedFiles(data))
		p, accounted := startServer(t, data, ""), 0
		datasets := servertest.JSON[[]workspace.Dataset](p.Client, "GET api/datasets", nil, 200)
		for _, dataset := range datasets {
			accounted += checkWhole(p.Client, dataset)
		}
		for _, item := range servertest.JSON[[]workspace.SetAside](p.Client, "GET api/set-aside", nil, 200) { // the kill cut its upload short
			if slices.ContainsFunc(users, func(u *crashUser) bool { return slices.Contains(u.deleted, item.ID) }) {
				t.Errorf("%+v was deleted, and is offered back", item)
			}
			p.Expect("DELETE api/set-aside/"+item.ID, nil, 204)
		}
		if files := storedFiles(data); len(files) != accounted {
			t.Fatalf("after kill %d the catalogue accounts for %d of the files %v", kill, accounted, files)
		} else if left > accounted {
			midWrite++
		}
		for _, dataset := range datasets { // those that nobody was promised would pile up
			if !slices.ContainsFunc(users, func(u *crashUser) bool {
				_, kept := u.kept[dataset.ID]
				return kept || slices.Contains(u.deleted, dataset.ID)
			}) {
				p.Expect("DELETE api/datasets/"+dataset.ID, nil, 204)
			}
		}
		for _, u := range users {
			u.checkPromises(p.Client)
		}
		// Unless a kill has met a write, the test has shown nothing.
		if kill >= kills && (midWrite > 0 || testing.Short()) {
			break
		}
		var working sync.WaitGroup
		for _, u := range users {
			working.Go(func() { u.work(p.Client) })
		}
		time.Sleep(time.Duration(random.IntN(60_000*max(1, kill-kills))) * time.Microsecond)
		_ = p.end(syscall.SIGKILL) // the error says that it was killed
		working.Wait()
	}
	t.Logf("%d kills caught a file unrecorded", midWrite)
}
