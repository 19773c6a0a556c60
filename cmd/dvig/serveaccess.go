package main

import (
	"cmp"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"dvig/internal/server"
	"dvig/internal/storage"
)

// access holds the flags that say who can reach the server.
type access struct {
	addr, token, publicURL string
}

func (a *access) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&a.addr, "addr", "127.0.0.1:8080", "the `HOST:PORT` to listen on; port 0 takes a free one")
	flags.StringVar(&a.token, "token", "", "the `TOKEN` that users must give (or set DVIG_TOKEN); one is generated if other machines can reach the server")
	flags.StringVar(&a.publicURL, "public-url", "", "the `URL` that users type, if it has another host name or a reverse proxy's path")
}

// A token has to pass unchanged through URLs, headers and cookies.
var tokenShape = regexp.MustCompile(`^[A-Za-z0-9._~+/=-]*$`)

func (a *access) check() error {
	a.token = cmp.Or(a.token, os.Getenv("DVIG_TOKEN"))
	if _, _, err := net.SplitHostPort(a.addr); err != nil {
		return usagef("--addr must be HOST:PORT, as in 127.0.0.1:8080, not %q", a.addr)
	}
	if !tokenShape.MatchString(a.token) {
		return usagef("a token may hold only letters, digits and . _ ~ + / = -")
	}
	if public, err := url.Parse(a.publicURL); a.publicURL != "" && (err != nil || public.Host == "" || (public.Scheme != "http" && public.Scheme != "https")) {
		return usagef("--public-url must be like https://lab.example/dvig, not %q", a.publicURL)
	}
	return nil
}

// site is a listener with the rules for its address.
type site struct {
	listener       net.Listener
	address        *net.TCPAddr
	config         server.Config
	generatedToken bool
}

// listen takes a free port if the default one, which nobody asked for, is in use.
func (a *access) listen(asked bool) (*site, error) {
	listener, err := net.Listen("tcp", a.addr)
	if err != nil && !asked {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --addr", err)
	}
	s := a.siteAt(listener.Addr().(*net.TCPAddr))
	s.listener = listener
	return s, nil
}

func (a *access) siteAt(address *net.TCPAddr) *site {
	s := &site{address: address, config: server.Config{Token: a.token, Remote: !address.IP.IsLoopback()}}
	if a.publicURL != "" {
		s.config.PublicURL, _ = url.Parse(a.publicURL) // check has parsed it
	}
	if a.token == "" && (s.config.Remote || a.publicURL != "") {
		s.config.Token, s.generatedToken = storage.NewID(), true
	}
	return s
}

// localHost is how this machine reaches the server.
func (s *site) localHost() string {
	if s.address.IP.IsUnspecified() {
		return s.at("127.0.0.1")
	}
	return s.at(s.address.IP.String())
}

func (s *site) at(host string) string {
	return "http://" + net.JoinHostPort(host, strconv.Itoa(s.address.Port))
}

func (s *site) url(base, page string, withToken bool) string {
	if withToken && s.config.Token != "" {
		page += "?token=" + url.QueryEscape(s.config.Token)
	}
	return strings.TrimRight(base, "/") + "/" + page
}

// announce prints the server's URL, with the token only if the user does not know it yet.
func (s *site) announce(stdout, stderr io.Writer, page string) {
	fmt.Fprintln(stdout, s.url(s.localHost(), "", s.generatedToken))
	if !isTerminal(stderr) {
		return // and leave it to the log
	}
	if page != "" {
		fmt.Fprintln(stderr, "The dataset is at", s.url(s.localHost(), page, s.generatedToken))
	}
	if s.config.PublicURL != nil {
		fmt.Fprintln(stderr, "Others can use", s.url(s.config.PublicURL.String(), "", s.generatedToken))
	} else if machine, err := os.Hostname(); err == nil && s.address.IP.IsUnspecified() {
		fmt.Fprintln(stderr, "Others can use", s.url(s.at(machine), "", s.generatedToken))
	}
	fmt.Fprintln(stderr, "Press Ctrl+C to stop.")
}
