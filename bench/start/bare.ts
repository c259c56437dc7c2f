console.log("Task number 19");
