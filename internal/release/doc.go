// Package release tests the promises of docs/compatibility.md against files that releases wrote.
package release
