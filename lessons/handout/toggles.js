document.addEventListener("change", (event) => {
  const figure = event.target.closest("figure");
  let index = 0;
  for (const row of figure.querySelectorAll("fieldset")) {
    const choices = [...row.querySelectorAll("input")];
    index = index * choices.length + choices.findIndex((choice) => choice.checked);
  }
  const frame = figure.querySelectorAll("template")[index];
  figure.querySelector(".shown").replaceChildren(frame.content.cloneNode(true));
});
