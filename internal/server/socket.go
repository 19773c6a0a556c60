package server

import (
	"context"
	"net/http"
	"time"

	"github.com/gorilla/websocket"
	"github.com/labstack/echo/v4"
)

// socket is a websocket that ends when its client stalls, goes silent or sends too much.
type socket struct {
	*websocket.Conn
	patience time.Duration
	serving  context.Context // ends when the server stops
}

// Close first tells the client why, if it still takes messages.
func (s socket) Close() error {
	reason := websocket.FormatCloseMessage(websocket.CloseNormalClosure, "")
	if s.serving.Err() != nil {
		reason = websocket.FormatCloseMessage(websocket.CloseGoingAway, "the server is stopping")
	}
	_ = s.WriteControl(websocket.CloseMessage, reason, time.Now().Add(s.patience/10)) // it closes either way
	return s.Conn.Close()
}

func (s socket) Read() ([]byte, error) {
	if err := s.expectLife(""); err != nil {
		return nil, err
	}
	_, message, err := s.ReadMessage()
	return message, err
}

func (s socket) expectLife(string) error { return s.SetReadDeadline(time.Now().Add(2 * s.patience)) }

func (s socket) Write(message []byte, binary bool) error {
	kind := websocket.TextMessage
	if binary {
		kind = websocket.BinaryMessage
	}
	if err := s.SetWriteDeadline(time.Now().Add(s.patience)); err != nil {
		return err
	}
	return s.WriteMessage(kind, message)
}

// ping shows that the client lives, and keeps proxies from closing a quiet connection.
func (s socket) ping(done <-chan struct{}) {
	for {
		select {
		case <-done:
			return
		case <-time.After(s.patience / 3):
			_ = s.WriteControl(websocket.PingMessage, nil, time.Now().Add(s.patience)) // a dead connection fails its next read
		}
	}
}

func (s *Server) consoleSocket(c echo.Context) error {
	var refusal error
	upgrader := websocket.Upgrader{
		CheckOrigin: func(*http.Request) bool { return true }, // checkOrigin has, for every route
		Error: func(_ http.ResponseWriter, _ *http.Request, status int, cause error) {
			refusal = refuse(status, "this address takes a websocket: %v", cause)
		},
	}
	conn, err := upgrader.Upgrade(c.Response(), c.Request(), nil)
	if err != nil {
		return refusal // nil if the client went away during the handshake
	}
	client, done := socket{conn, s.config.Patience, c.Request().Context()}, make(chan struct{})
	defer close(done)
	conn.SetReadLimit(maxMessage)
	conn.SetPongHandler(client.expectLife)
	go client.ping(done)
	s.console.Serve(c.Request().Context(), c.Param("id"), client)
	return nil
}
