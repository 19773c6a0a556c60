var t="dvig-theme";function o(){let e=localStorage.getItem(t);return e==="light"||e==="dark"?e:"system"}function m(e=o()){localStorage.setItem(t,e),document.documentElement.dataset.theme=e}m();
