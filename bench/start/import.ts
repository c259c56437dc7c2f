import "@standout/core";
console.log("Task number 19");
