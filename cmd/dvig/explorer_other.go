//go:build !windows

package main

func keepWindowOpen() {}
