// Package xmlscan walks XML within the limits of a reading, for the graph formats and workbooks alike.
package xmlscan
