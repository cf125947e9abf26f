// Lets the reader choose curves and read them at an intensity. Names enter the page only as text nodes.
(() => {
  "use strict";
  const { dimensions, axes, curves } = JSON.parse(document.getElementById("explorer-data").textContent);
  const colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
  const mostDrawn = 2 * colours.length;
  const mostListed = 200;
  const frame = { left: 64, right: 740, top: 14, bottom: 350 };

  const fill = (node, attributes, children) => {
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    node.append(...children);
    return node;
  };
  const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
  const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  const rounded = (value) => String(Number(value.toPrecision(3)));
  const percent = (p) => (p < 0.0001 ? "< 0.01%" : p > 0.9999 ? "> 99.99%" : `${Number((100 * p).toPrecision(p > 0.99 ? 4 : 3))}%`);

  // The normal distribution function by its Taylor series, whose terms share one sign.
  const normal = (z) => {
    if (Math.abs(z) > 8) return z > 0 ? 1 : 0;
    let sum = 0;
    for (let term = z, n = 3; sum + term !== sum; term *= (z * z) / n, n += 2) sum += term;
    return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  };
  const probit = (curve, intensity) => Math.log(intensity / curve.median) / curve.beta;
  const band = (curve, intensity) => {
    const z = probit(curve, intensity);
    const [ofMedian, across, ofBeta] = curve.covariance;
    const margin = (axes[curve.axis].z * Math.sqrt(Math.max(0, ofMedian + 2 * z * across + z * z * ofBeta))) / curve.beta;
    return `${percent(normal(z - margin))} to ${percent(normal(z + margin))}`;
  };

  const selects = dimensions.map((dimension) => {
    const select = html("select", { name: dimension.label }, ...dimension.names.map((name, i) => html("option", { value: i }, name)), html("option", { value: "" }, "(compare all)"));
    select.value = dimension.initial ?? "";
    return select;
  });
  const typed = html("input", { type: "text", inputmode: "decimal", name: "Intensity" });
  const typedLabel = html("span");
  const view = html("div");

  const drawChart = (shown, intensity) => {
    const highest = 1.03 * Math.max(...shown.map((curve) => curve.range[1]));
    const x = (value) => frame.left + ((frame.right - frame.left) * value) / highest;
    const y = (p) => frame.bottom - (frame.bottom - frame.top) * p;
    const rule = (x1, y1, x2, y2, stroke) => svg("line", { x1, y1, x2, y2, stroke });
    const chart = svg("svg", { viewBox: "0 0 760 400", role: "img", "aria-label": "The chosen fragility curves" });
    const decade = 10 ** Math.floor(Math.log10(highest / 8));
    const step = [1, 2, 5, 10].map((factor) => factor * decade).find((size) => highest / size <= 8);
    for (let i = 0; i * step <= highest; i++) {
      chart.append(rule(x(i * step), frame.top, x(i * step), frame.bottom, i ? "#e4e4e4" : "#000"));
      chart.append(svg("text", { x: x(i * step), y: frame.bottom + 18, "text-anchor": "middle" }, rounded(i * step)));
    }
    for (let i = 0; i <= 5; i++) {
      chart.append(rule(frame.left, y(i / 5), frame.right, y(i / 5), i ? "#e4e4e4" : "#000"));
      chart.append(svg("text", { x: frame.left - 8, y: y(i / 5) + 4, "text-anchor": "end" }, String(i / 5)));
    }
    chart.append(svg("text", { x: (frame.left + frame.right) / 2, y: 392, "text-anchor": "middle" }, axes[shown[0].axis].label));
    chart.append(svg("text", { transform: `translate(18 ${y(0.5)}) rotate(-90)`, "text-anchor": "middle" }, "Probability of exceedance"));
    shown.forEach((curve, i) => {
      const colour = colours[i % colours.length];
      if (curve.median) {
        const points = Array.from({ length: 161 }, (_, k) => (curve.range[1] * k) / 160).map((value) => `${x(value)},${y(normal(probit(curve, value)))}`);
        chart.append(svg("polyline", { points: points.join(" "), fill: "none", stroke: colour, "stroke-width": 2, "stroke-dasharray": i < colours.length ? "none" : "6 4" }));
      }
      curve.observed.forEach(([value, share]) => chart.append(svg("circle", { cx: x(value), cy: y(share), r: 3.5, fill: i < colours.length ? colour : "#fff", stroke: colour })));
    });
    if (intensity <= highest) chart.append(rule(x(intensity), frame.top, x(intensity), frame.bottom, "#666"));
    return chart;
  };

  const drawRow = (curve, i, intensity) => {
    const known = curve.median && intensity > 0;
    const outside = known && (intensity < curve.range[0] || intensity > curve.range[1]);
    const style = `border-color: ${colours[i % colours.length]}; border-top-style: ${i < colours.length ? "solid" : "dashed"}`;
    const name = dimensions.flatMap((dimension, d) => (selects[d].value === "" || d === dimensions.length - 1 ? [dimension.names[curve.at[d]]] : [])).join(", ");
    const remarks = [
      outside && `extrapolated: analysed from ${rounded(curve.range[0])} to ${rounded(curve.range[1])}`,
      curve.misfit && `${curve.misfit}, which the interval does not cover`,
    ];
    const cells = [
      curve.summary,
      known ? percent(normal(probit(curve, intensity))) : "",
      known && curve.covariance ? band(curve, intensity) : "",
      remarks.filter(Boolean).join("; "),
    ];
    return html("tr", {}, html("td", {}, i < mostDrawn ? html("span", { class: "swatch", style }) : "", name), ...cells.map((cell) => html("td", {}, cell)));
  };

  const update = () => {
    const matching = curves.filter((curve) => selects.every((select, d) => select.value === "" || Number(select.value) === curve.at[d]));
    const chosen = matching.filter((curve) => curve.axis === matching[0].axis);
    if (chosen.length === 0) return view.replaceChildren(html("p", {}, "No curve has this combination."));
    const axis = axes[chosen[0].axis];
    const intensity = Number(typed.value) > 0 && Number.isFinite(Number(typed.value)) ? Number(typed.value) : NaN;
    const headings = ["Curve", "Median / beta", intensity ? `Probability at ${intensity} ${axis.unit}` : "Probability", `${axis.confidence} interval`, ""];
    const notes = [
      intensity ? "" : "Type an intensity above zero, with a decimal point and no unit.",
      chosen.length > mostDrawn ? `${chosen.length} curves match; the first ${mostDrawn} are drawn and up to ${mostListed} listed.` : "",
      chosen.length < matching.length ? "Curves on another intensity measure are left out." : "",
    ];
    typedLabel.textContent = axis.label;
    view.replaceChildren(
      drawChart(chosen.slice(0, mostDrawn), intensity),
      html("div", { class: "table" }, html("table", {},
        html("thead", {}, html("tr", {}, ...headings.map((heading) => html("th", {}, heading)))),
        html("tbody", {}, ...chosen.slice(0, mostListed).map((curve, i) => drawRow(curve, i, intensity))))),
      html("p", { class: "note" }, notes.join(" ")));
  };

  typed.value = rounded((curves[0].range[0] + curves[0].range[1]) / 2);
  const choosers = dimensions.flatMap((dimension, d) => (dimension.names.length > 1 ? [html("label", {}, dimension.label, selects[d])] : []));
  const controls = html("div", { class: "controls" }, ...choosers, html("label", {}, typedLabel, typed));
  controls.addEventListener("input", update);
  document.getElementById("explorer").replaceChildren(controls, view);
  update();
})();
