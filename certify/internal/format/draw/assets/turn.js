// Turns the picture of a polyhedron. The drawing is the twin of scene.render in scene.go: element i shows piece i.
"use strict";

const scene = JSON.parse(document.getElementById("scene").textContent);
const picture = document.getElementById("picture");
const elements = [...document.getElementById("pieces").children];
let { yaw, pitch } = scene;

// turned gives a point as the eye sees it: to the right, upward, and toward the eye.
function turned([x, y, z]) {
  const depth = Math.sin(yaw) * x + Math.cos(yaw) * y;
  return [
    Math.cos(yaw) * x - Math.sin(yaw) * y,
    Math.cos(pitch) * z + Math.sin(pitch) * depth,
    Math.sin(pitch) * z - Math.cos(pitch) * depth,
  ];
}

// pixel gives the place of a turned point in the picture, moved some pixels away from the centre.
function pixel([x, y], away) {
  const angle = Math.atan2(y, x);
  return [
    (scene.centre + scene.radius * x + away * Math.cos(angle)).toFixed(1),
    (scene.centre - scene.radius * y - away * Math.sin(angle)).toFixed(1),
  ];
}

// shade is the colour of a face with this turned normal, lit from the upper left.
function shade([x, y, z]) {
  const light = -0.45 * x + 0.65 * y + 0.6 * z;
  return `hsl(211, 62%, ${(72 + 19 * light).toFixed(0)}%)`;
}

function render() {
  const points = scene.points.map(turned);
  const normals = scene.normals.map(turned);
  const places = points.map((p) => pixel(p, 0).join(" "));
  scene.pieces.forEach(({ class: kind, lines, faces }, i) => {
    const element = elements[i];
    element.classList.toggle("behind", faces !== undefined && !faces.some((f) => normals[f][2] > 0));
    if (kind === "number") {
      const [x, y] = pixel(points[lines[0][0]], 17);
      element.setAttribute("x", x);
      element.setAttribute("y", y);
      return;
    }
    element.setAttribute("d", lines.map((line) => "M" + line.map((p) => places[p]).join("L")).join(""));
    if (kind === "face") element.setAttribute("fill", shade(normals[faces[0]]));
  });
}

// turn moves the near side of the solid to the right and down, by angles in radians. A flat set spins in its plane.
function turn(right, down) {
  if (scene.flat) {
    yaw -= right + down;
  } else {
    yaw += Math.cos(pitch) < 0 ? -right : right;
    pitch += down;
  }
  render();
}

function reset() {
  ({ yaw, pitch } = scene);
  render();
}

// held is the latest event of the pointer, be it a mouse, a pen or a finger, that drags the picture.
let held = null;

function drag(event) {
  if (event.pointerId !== held?.pointerId) return;
  if (scene.flat) {
    const box = picture.getBoundingClientRect();
    const bearing = (e) => Math.atan2(e.clientY - box.top - box.height / 2, e.clientX - box.left - box.width / 2);
    turn(bearing(event) - bearing(held), 0);
  } else {
    turn((event.clientX - held.clientX) / 140, (event.clientY - held.clientY) / 140);
  }
  held = event;
}

const keys = {
  ArrowLeft: () => turn(-0.12, 0),
  ArrowRight: () => turn(0.12, 0),
  ArrowUp: () => turn(0, -0.12),
  ArrowDown: () => turn(0, 0.12),
  Home: reset,
};

picture.addEventListener("pointerdown", (event) => {
  if (event.button !== 0) return;
  held = event;
  picture.setPointerCapture(event.pointerId);
});
picture.addEventListener("pointermove", drag);
picture.addEventListener("lostpointercapture", () => (held = null));
picture.addEventListener("dblclick", reset);
picture.addEventListener("keydown", (event) => {
  if (!Object.hasOwn(keys, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  keys[event.key]();
});

picture.tabIndex = 0;
picture.classList.add("turnable");
document.getElementById("hint").hidden = false;
