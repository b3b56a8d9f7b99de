// The page reads without this script, which only hands one sheet to its driver
// and unfolds what is about to be printed or jumped to.
"use strict";

function printAlone(sheet) {
  sheet.classList.add("chosen");
  document.body.classList.add("one-sheet");
  addEventListener("afterprint", () => {
    sheet.classList.remove("chosen");
    document.body.classList.remove("one-sheet");
  }, { once: true });
  print();
}

// The file is built from the head and the sheet, so nothing else is hidden in it.
function saveAlone(sheet) {
  const name = sheet.querySelector("h2").textContent;
  const page = document.createElement("html");
  page.lang = document.documentElement.lang;
  page.append(document.head.cloneNode(true), document.createElement("body"));
  page.lastChild.appendChild(document.createElement("main")).append(sheet.cloneNode(true));
  page.querySelector(".buttons").remove();
  page.querySelector("title").textContent = name + " · " + document.title;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(["<!doctype html>\n", page.outerHTML], { type: "text/html" }));
  link.download = name + ".driver.html";
  link.click();
}

for (const sheet of document.querySelectorAll(".sheet")) {
  sheet.querySelector(".buttons").hidden = false;
  sheet.querySelector(".print").addEventListener("click", () => printAlone(sheet));
  sheet.querySelector(".save").addEventListener("click", () => saveAlone(sheet));
}

addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  folded.forEach((details) => { details.open = true; });
  addEventListener("afterprint", () => folded.forEach((details) => { details.open = false; }), { once: true });
});

for (const link of document.querySelectorAll('a[href^="#lane-"]')) {
  link.addEventListener("click", () => { document.querySelector(link.hash).open = true; });
}
