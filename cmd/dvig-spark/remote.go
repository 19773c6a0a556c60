package main

import (
	"cmp"
	"errors"
	"io"
	"net"
	"net/url"
	"os"
	"regexp"
	"strings"
)

// remote is a parsed connection string. The client's own parser drops any setting whose value
// holds "=", as a token in base 64 does.
type remote struct {
	address     string
	secure      bool
	user, agent string
	headers     map[string]string
}

// parseRemote never quotes its text in an error, since any part of a malformed one may be a token.
func parseRemote(text string) (*remote, error) {
	malformed := errors.New("--remote: expected sc://HOST:PORT, then /;NAME=VALUE for each setting")
	server, settings, _ := strings.Cut(text, "/;")
	u, err := url.Parse(strings.TrimSuffix(server, "/"))
	if err != nil || u.Scheme != "sc" || u.Hostname() == "" || strings.ContainsAny(server, ";=@?#") || u.Path != "" {
		return nil, malformed
	}
	r := &remote{
		address: net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), "15002")),
		user:    cmp.Or(os.Getenv("USER"), "na"), agent: "dvig-spark", headers: map[string]string{},
	}
	for setting := range strings.FieldsFuncSeq(settings, func(c rune) bool { return c == ';' }) {
		name, escaped, _ := strings.Cut(setting, "=")
		value, err := url.PathUnescape(escaped)
		if err != nil || value == "" || !settingName.MatchString(name) {
			return nil, malformed
		}
		switch name = strings.ToLower(name); name {
		case "token":
			r.headers["authorization"], r.secure = "Bearer "+value, true
		case "use_ssl":
			if !strings.EqualFold(value, "true") && !strings.EqualFold(value, "false") {
				return nil, errors.New("--remote: use_ssl must be true or false")
			}
			r.secure = r.secure || strings.EqualFold(value, "true")
		case "user_id":
			r.user = value
		case "user_agent":
			r.agent = value
		case "session_id": // a run has a session of its own, which it ends
		default:
			r.headers[name] = value
		}
	}
	return r, nil
}

var (
	settingName  = regexp.MustCompile(`^[\w.-]+$`)
	tokenSetting = regexp.MustCompile(`(?i)token=([^;]+)`)
)

// hideTokens keeps the tokens in args out of w. Messages repeat a word that was typed in the
// wrong place, and a server may repeat the token that it refuses.
func hideTokens(w io.Writer, args []string) io.Writer {
	var pairs []string
	for _, arg := range args {
		for _, found := range tokenSetting.FindAllStringSubmatch(arg, -1) {
			pairs = append(pairs, found[0], "token=…")
			decoded, _ := url.PathUnescape(found[1])
			for _, token := range []string{found[1], decoded} {
				if len(token) >= 8 { // a shorter one would match inside ordinary words
					pairs = append(pairs, token, "…")
				}
			}
		}
	}
	return replacingWriter{w, strings.NewReplacer(pairs...)}
}

type replacingWriter struct {
	w        io.Writer
	replacer *strings.Replacer
}

func (r replacingWriter) Write(p []byte) (int, error) {
	_, err := r.w.Write([]byte(r.replacer.Replace(string(p))))
	return len(p), err
}
