package server

import (
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"path"
	"strings"

	"github.com/labstack/echo/v4"
)

const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; " +
	"connect-src 'self'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'"

// prefix is the public path without a final slash.
func (s *Server) prefix() string {
	if s.config.PublicURL == nil {
		return ""
	}
	return strings.TrimRight(s.config.PublicURL.Path, "/")
}

// stripPrefix serves a proxy that passes the public path on. One that strips it needs nothing, as pages link relatively.
func (s *Server) stripPrefix(next echo.HandlerFunc) echo.HandlerFunc {
	prefix := s.prefix()
	if prefix == "" {
		return next
	}
	return func(c echo.Context) error {
		address := c.Request().URL
		if address.Path == prefix {
			return c.Redirect(http.StatusSeeOther, (&url.URL{Path: path.Base(prefix) + "/", RawQuery: address.RawQuery}).String())
		}
		if strings.HasPrefix(address.Path, prefix+"/") {
			address.Path, address.RawPath = address.Path[len(prefix):], ""
		}
		return next(c)
	}
}

// checkOrigin keeps other sites' pages out: Host stops DNS rebinding, and Origin their forms, scripts and websockets.
func (s *Server) checkOrigin(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set("Content-Security-Policy", contentSecurityPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cache-Control", "no-store")
		request := c.Request()
		if !s.knowsHost(request.Host) {
			return refuse(http.StatusForbidden, "this server does not answer to the name %.100q; use the address that it printed, "+
				"or start it with --public-url", request.Host)
		}
		if origin := request.Header.Get("Origin"); origin != "" && !s.ownsOrigin(origin, request.Host) {
			return refuse(http.StatusForbidden, "a page from %.100q may not use this server; if that is its own address, start it with --public-url", origin)
		}
		return next(c)
	}
}

func (s *Server) knowsHost(hostAndPort string) bool {
	host := strings.TrimSuffix(strings.ToLower((&url.URL{Host: hostAndPort}).Hostname()), ".")
	if host == "localhost" || (s.config.PublicURL != nil && strings.EqualFold(host, s.config.PublicURL.Hostname())) {
		return true
	}
	if ip, err := netip.ParseAddr(host); err == nil {
		return s.config.Remote || ip.IsLoopback()
	}
	if !s.config.Remote {
		return false
	}
	machine, err := os.Hostname()
	return err == nil && (strings.EqualFold(host, machine) || strings.EqualFold(host, machine+".local"))
}

func (s *Server) ownsOrigin(origin, host string) bool {
	if public := s.config.PublicURL; public != nil && strings.EqualFold(origin, public.Scheme+"://"+public.Host) {
		return true
	}
	return strings.EqualFold(origin, "http://"+host)
}

// longestRedirect bounds the query of a redirect. nginx answers 502 to headers over 4 KiB, and encoding can treble a query.
const longestRedirect = 1000

// checkToken admits a request by its Authorization header or its cookie. A page's ?token= sets the cookie.
func (s *Server) checkToken(next echo.HandlerFunc) echo.HandlerFunc {
	if s.config.Token == "" {
		return next
	}
	want := sha256.Sum256([]byte(s.config.Token))
	isToken := func(text string) bool {
		got := sha256.Sum256([]byte(text))
		return subtle.ConstantTimeCompare(got[:], want[:]) == 1
	}
	// Cookies ignore ports, so each server on a machine needs a name of its own.
	cookieName := "dvig-" + hex.EncodeToString(want[:2])
	return func(c echo.Context) error {
		request := c.Request()
		address, query := request.URL, request.URL.Query()
		if address.Path == "/healthz" || strings.HasPrefix(address.Path, "/static/") {
			return next(c)
		}
		if request.Method == http.MethodGet && !strings.HasPrefix(address.Path, "/api/") && isToken(strings.TrimSpace(query.Get("token"))) {
			c.SetCookie(s.tokenCookie(cookieName, request))
			if len(address.RawQuery) > longestRedirect {
				return next(c) // and the console takes the token out of its address
			}
			query.Del("token")
			_, page := path.Split(address.Path)
			return c.Redirect(http.StatusSeeOther, (&url.URL{Path: "./" + page, RawQuery: query.Encode()}).String())
		}
		scheme, bearer, _ := strings.Cut(request.Header.Get("Authorization"), " ")
		if cookie, err := request.Cookie(cookieName); (err == nil && isToken(cookie.Value)) || (strings.EqualFold(scheme, "Bearer") && isToken(bearer)) {
			return next(c)
		}
		c.Response().Header().Set("WWW-Authenticate", "Bearer")
		if strings.HasPrefix(address.Path, "/api/") {
			return refuse(http.StatusUnauthorized, `this server needs its token; send the header "Authorization: Bearer TOKEN"`)
		} else if query.Has("token") {
			return refuse(http.StatusUnauthorized, "that is not this server's token")
		}
		return refuse(http.StatusUnauthorized, "ask whoever started this server for its token")
	}
}

func (s *Server) tokenCookie(name string, request *http.Request) *http.Cookie {
	const month = 30 * 24 * 60 * 60
	cookie := &http.Cookie{Name: name, Value: s.config.Token, Path: "/", MaxAge: month, HttpOnly: true, SameSite: http.SameSiteLaxMode}
	public := s.config.PublicURL
	if public != nil && (strings.EqualFold(request.Host, public.Host) || request.Header.Get("X-Forwarded-For") != "") {
		cookie.Path, cookie.Secure = strings.TrimRight(public.EscapedPath(), "/")+"/", public.Scheme == "https"
	}
	return cookie
}
