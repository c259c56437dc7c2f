import "@csstools/css-tokenizer";
import "get-east-asian-width";
import "js-yaml";
import "liquidjs/dist/liquid.browser.mjs";
console.log("Task number 19");
