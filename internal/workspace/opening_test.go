package workspace

import (
	"context"
	"slices"
	"testing"

	"dvig/internal/mining"
	"dvig/internal/mining/methods"
)

// hold makes a method wait until the returned function is called, or its run is cancelled.
func hold(t *testing.T, name string) (release func()) {
	all, method, released := methods.All, must(methods.Named(name)), make(chan struct{})
	held := *method
	held.Mine = func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		select {
		case <-released:
			return method.Mine(ctx, job)
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	methods.All = slices.Clone(all)
	methods.All[slices.Index(all, method)] = &held
	t.Cleanup(func() { methods.All = all })
	return func() { close(released) }
}

func openWithRunsHeld(t *testing.T) (w *Workspace, waiting, opening Run, releaseOpening func()) {
	releaseDefault, releaseOpening := hold(t, methods.Default), hold(t, methods.Opening)
	w = open(t, Config{})
	dataset := must(w.AddDataset(t.Context(), Reading{File: receive(w, "edges.txt", bowTie)}))
	waiting = await(t, w, w.Runs(dataset.ID)[0], Running)
	w.StartOpeningRun(dataset.ID)
	opening = await(t, w, must(w.StartRun(dataset.ID, methods.Opening, nil)), Running)
	await(t, w, waiting, Queued)
	releaseDefault()
	return w, waiting, opening, releaseOpening
}

func TestTheDefaultRunFollowsTheOpeningRun(t *testing.T) {
	w, waiting, opening, release := openWithRunsHeld(t)
	await(t, w, must(w.StartRun(opening.Dataset, "core", nil)), Done)
	if run := must(w.Run(waiting.ID)); run.State != Queued {
		t.Errorf("the default run is %s beside the opening one", run.State)
	}
	release()
	await(t, w, opening, Done)
	if run := await(t, w, waiting, Done); run.Patterns != 2 {
		t.Errorf("the default run found %d patterns in two triangles", run.Patterns)
	}
}

func TestTheDefaultRunOutlivesADeletedOpeningRun(t *testing.T) {
	w, waiting, opening, _ := openWithRunsHeld(t)
	check(t, w.DeleteRun(opening.ID))
	await(t, w, waiting, Done)
}

func TestAPostponedRunCanBeStopped(t *testing.T) {
	w, waiting, opening, _ := openWithRunsHeld(t)
	check(t, w.StopRun(waiting.ID))
	await(t, w, waiting, Cancelled)
	await(t, w, opening, Running)
}
