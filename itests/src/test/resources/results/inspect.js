// Evaluated in a loaded report. Gives what a reader would see, and a list of all that is drawn wrongly.
(async () => {
  const faults = [];
  for (const svg of document.querySelectorAll("figure svg[role=img]")) {
    const name = svg.getAttribute("aria-label");
    const box = svg.getBoundingClientRect();
    if (box.width < 250 || box.height < 100) faults.push(`${name}: too small`);
    const data = [...svg.querySelectorAll(":scope svg > path, :scope svg > image")].map((mark) => mark.getBBox());
    if (!data.some((mark) => mark.width > 0 && mark.height > 0)) faults.push(`${name}: no data`);
    for (const text of svg.querySelectorAll("text")) {
      const at = text.getBoundingClientRect();
      const out = Math.max(box.left - at.left, at.right - box.right, box.top - at.top, at.bottom - box.bottom);
      if (out > 2) faults.push(`${name}: "${text.textContent}" is cut off`);
    }
    for (const image of svg.querySelectorAll("image")) {
      const picture = new Image();
      picture.src = image.href.baseVal;
      await picture.decode().catch(() => faults.push(`${name}: broken image`));
    }
  }
  if (document.documentElement.scrollWidth > document.documentElement.clientWidth) faults.push("scrolls sideways");
  for (const part of matchMedia("print").matches ? document.querySelectorAll("table, svg[role=img]") : []) {
    if (part.getBoundingClientRect().right > document.documentElement.clientWidth + 1) faults.push("runs off the paper");
  }
  if (document.querySelector("script, img, b")) faults.push("text became markup");
  const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);
  return {
    faults,
    title: document.title,
    headings: texts("h2"),
    tips: texts("path > title"),
    captions: texts("figcaption"),
    panels: [...document.querySelectorAll("svg[role=img]")].map((svg) => svg.getAttribute("aria-label")),
    text: document.body.innerText,
  };
})();
