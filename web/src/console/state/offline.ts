/** Whether this is a shared page: one file, with recorded answers and no server. Hide what needs one. */
export const offline = document.getElementById("recording") !== null;
