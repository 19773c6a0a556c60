// Package unpack is the first stage of reading. It takes off compression and archives, and decodes the bytes into UTF-8.
package unpack
