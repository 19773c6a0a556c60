package server

import (
	"bytes"
	"io"
	"log/slog"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"dvig/internal/server/servertest"
)

// requestLines has a request for every route, present and future.
func (s site) requestLines() []string {
	var lines []string
	for _, r := range s.server.routes() {
		lines = append(lines, r.method+" "+r.path[1:])
	}
	return lines
}

func TestEveryRouteChecksHostAndOrigin(t *testing.T) {
	s := start(t, Config{})
	for _, line := range s.requestLines() {
		s.With("Host", "rebound.example").Expect(line, nil, 403, "does not answer to the name")
		for _, origin := range []string{"http://other.example", "null", "http://127.0.0.1:1"} {
			answer := s.With("Origin", origin).Expect(line, nil, 403, "may not use this server")
			if policy := answer.Header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
				t.Fatalf("%s has the policy %q", line, policy)
			}
		}
	}
	s.With("Origin", strings.TrimSuffix(s.URL, "/")).Expect("POST api/samples/lesmis", nil, 200)
}

func TestWhichHostsAreKnown(t *testing.T) {
	local := start(t, Config{})
	remote := start(t, Config{Token: "secret", Remote: true, PublicURL: must(url.Parse("https://lab.example/dvig"))})
	for host, want := range map[string][2]int{
		"localhost:9": {200, 200}, "LOCALHOST": {200, 200}, "[::1]:9": {200, 200},
		"192.0.2.7:9": {403, 200}, "lab.example": {403, 200},
		"localhost.other.example": {403, 403}, "127.0.0.1.other.example": {403, 403}, "lab.example.other.example": {403, 403},
	} {
		local.With("Host", host).Expect("GET healthz", nil, want[0])
		remote.With("Host", host).Expect("GET healthz", nil, want[1])
	}
	remote.With("Host", must(os.Hostname())).Expect("GET healthz", nil, 200)
	if _, err := New(nil, Config{Remote: true}); err == nil {
		t.Error("a remote server was made without a token")
	}
	if _, err := New(nil, Config{Token: "secret", PublicURL: must(url.Parse("https://lab.example/datasets/"))}); err == nil {
		t.Error("a prefix was let hide a route")
	}
}

func TestEveryRouteNeedsTheToken(t *testing.T) {
	s := start(t, Config{Token: "secret", Remote: true})
	login := s.Expect("GET datasets/x?run=7&token=secret", nil, 303)
	cookie := login.Cookies()[0]
	if to := login.Header.Get("Location"); to != "./x?run=7" || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode {
		t.Errorf("the token led to %s with %v", to, cookie)
	}
	for _, line := range s.requestLines() {
		if strings.HasSuffix(line, " healthz") || strings.Contains(line, " static/") {
			continue
		}
		for _, c := range []servertest.Client{s.Client, s.With("Authorization", "Bearer secre"), s.With("Cookie", cookie.Name+"=x"), s.With("Upgrade", "websocket")} {
			c.Expect(line, nil, 401, "token")
		}
	}
	s.Expect("GET ?token=wrong", nil, 401, `name="token"`, "is not this server")
	s.Expect("GET static/../api/datasets", nil, 404)
	s.Expect("GET static/home.css", nil, 200)
	s.With("Authorization", "Bearer secret").Expect("GET api/datasets", nil, 200)
	s.With("Cookie", cookie.Name+"=secret").Expect("GET api/datasets", nil, 200)
}

func TestTheLogHasNoTokenAndAPanicEndsOneRequest(t *testing.T) {
	var log bytes.Buffer
	server := must(New(nil, Config{Token: "secret", Log: slog.New(slog.NewJSONHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))}))
	server.echo.GET("/api/bug", func(echo.Context) error { panic("a bug") })
	for path, status := range map[string]int{"/?token=secret": 303, "/api/bug": 500} {
		request, answer := httptest.NewRequest(http.MethodGet, "http://localhost"+path, nil), httptest.NewRecorder()
		request.Header.Set("Authorization", "Bearer secret")
		if server.ServeHTTP(answer, request); answer.Code != status {
			t.Errorf("%s answered %d", path, answer.Code)
		}
	}
	if text := log.String(); strings.Contains(text, "secret") || !strings.Contains(text, `"path":"/","status":303`) || !strings.Contains(text, `"cause":"a bug"`) {
		t.Errorf("the log is %s", text)
	}
}

func TestBehindAProxyUnderAPrefix(t *testing.T) {
	for _, strips := range []bool{true, false} {
		proxy := httptest.NewUnstartedServer(nil)
		public := must(url.Parse("http://" + proxy.Listener.Addr().String() + "/tools/dvig/"))
		s := start(t, Config{Token: "secret", PublicURL: public})
		var forward http.Handler = &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
			r.SetURL(must(url.Parse(s.URL)))
			r.SetXForwarded()
		}}
		if strips {
			forward = http.StripPrefix("/tools/dvig", forward)
		}
		mux := http.NewServeMux()
		mux.Handle(public.Path, forward)
		proxy.Config.Handler = mux
		proxy.Start()
		defer proxy.Close()

		browser := &http.Client{Jar: must(cookiejar.New(nil))}
		visit := func(method string, address *url.URL) (at *url.URL, page string) {
			request := must(http.NewRequest(method, address.String(), nil))
			request.Header.Set("Origin", proxy.URL)
			response, err := browser.Do(request)
			if err != nil || response.StatusCode != http.StatusOK {
				t.Fatalf("%s %s: %v, %v", method, address, response, err)
			}
			defer response.Body.Close()
			return response.Request.URL, string(must(io.ReadAll(response.Body)))
		}
		home, _ := visit("GET", must(public.Parse("?token=secret")))
		console, _ := visit("POST", public.JoinPath("samples/lesmis"))
		for _, address := range []*url.URL{home, console.JoinPath("import")} {
			at, page := visit("GET", address)
			links := regexp.MustCompile(`(?:href|src)="([^"]*)"`).FindAllStringSubmatch(page, -1)
			for _, link := range links[1:] { // the first is <base>
				visit("GET", must(must(at.Parse(links[0][1])).Parse(link[1])))
			}
		}
		if outside := browser.Jar.Cookies(must(url.Parse(proxy.URL + "/other"))); len(outside) > 0 {
			t.Errorf("the proxy's other sites get %v", outside)
		}
	}
}
