// The report's 3D view, in WebGL 2. viewer.py writes its markup and its model. Lengths are metres in the hull's axes.
(async (root) => {
  "use strict";
  const canvas = root.querySelector("canvas");
  const gl = canvas.getContext("webgl2", { antialias: true, preserveDrawingBuffer: true });
  if (!gl || !window.DecompressionStream) return; // the still picture stays

  // Degrees to starboard of the bow, and above the horizon.
  const VIEWS = {
    Bow: [58, 12], Quarter: [128, 16], Profile: [90, 0], Above: [90, 90], Ahead: [0, 2], Below: [70, -24],
  };
  const LOOKING_IN = [104, 50];
  const FOCAL_LENGTH = 4.5; // in half heights of the canvas
  const WATER = [0.13, 0.42, 0.62];
  // All else is pushed back a little, or frames that are seen edge on would speckle the planking.
  const OUTERMOST = ["antifouling", "boot top", "topsides", "laid deck"];

  const VERTEX_SHADER = `#version 300 es
    uniform mat3 axes; // of the camera, as columns: right, up and towards the eye
    uniform vec3 eye;
    uniform vec4 lens; // the scales of x and y, then the nearest and the farthest distance
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec3 normal;
    out vec3 place, facing;
    void main() {
      vec3 seen = (position - eye) * axes;
      float depth = (-(lens.w + lens.z) * seen.z - 2.0 * lens.w * lens.z) / (lens.w - lens.z);
      gl_Position = vec4(lens.xy * seen.xy, depth, -seen.z);
      place = position;
      facing = normal;
    }`;
  const FRAGMENT_SHADER = `#version 300 es
    precision highp float;
    uniform mat3 axes;
    uniform vec3 colour, seam;
    uniform float plank; // the breadth of a laid deck's planks, or 0
    uniform vec3 pool; // the water's x, y and radius, or 0
    in vec3 place, facing;
    out vec4 pixel;
    void main() {
      float across = abs(place.y) / max(plank, 1e-3), blur = fwidth(across);
      float inSeam = mix(1.0 - smoothstep(0.08 - blur, 0.08 + blur, abs(fract(across) - 0.5)), 0.16, min(2.0 * blur, 1.0));
      vec3 paint = plank > 0.0 ? mix(colour, seam, inSeam) : colour;
      vec3 outward = normalize(gl_FrontFacing ? facing : -facing);
      float sun = max(dot(outward * axes, vec3(-0.45, 0.12, 0.88)), 0.0);
      pixel = vec4(paint * (0.68 + 0.06 * outward.z + 0.36 * sun), 1.0);
      if (pool.z > 0.0) pixel = vec4(colour, 1.0) * 0.6 * (1.0 - smoothstep(0.55, 1.0, distance(place.xy, pool.xy) / pool.z));
    }`;

  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const moved = (point, way, distance) => point.map((value, axis) => value + way[axis] * distance);
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

  // The model

  async function unpack(text) {
    const deflated = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
    const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
    const count = bytes.length / 4;
    const numbers = new Int32Array(count);
    for (let i = 0, value = 0; i < count; i++) {
      const change = bytes[i] | (bytes[count + i] << 8) | (bytes[2 * count + i] << 16) | (bytes[3 * count + i] << 24);
      numbers[i] = value += (change >>> 1) ^ -(change & 1);
    }
    return numbers;
  }

  function upload(vertices, corners) {
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    for (const [target, data] of [[gl.ARRAY_BUFFER, vertices], [gl.ELEMENT_ARRAY_BUFFER, corners]]) {
      gl.bindBuffer(target, gl.createBuffer());
      gl.bufferData(target, data, gl.STATIC_DRAW);
    }
    for (const attribute of [0, 1]) {
      gl.enableVertexAttribArray(attribute);
      gl.vertexAttribPointer(attribute, 3, gl.FLOAT, false, 24, 12 * attribute);
    }
    return array;
  }

  function loadMeshes(model, numbers) {
    const total = model.meshes.reduce((sum, mesh) => sum + mesh.points, 0);
    let point = 0;
    let corner = 6 * total;
    return model.meshes.map((mesh) => {
      const vertices = new Float32Array(6 * mesh.points);
      for (let i = 0; i < mesh.points; i++, point++) {
        for (let axis = 0; axis < 3; axis++) {
          vertices[6 * i + axis] = model.origin[axis] + model.step * numbers[axis * total + point];
          vertices[6 * i + 3 + axis] = numbers[(3 + axis) * total + point];
        }
      }
      const corners = new Uint32Array(numbers.subarray(corner, (corner += mesh.corners)));
      return { ...mesh, vertices, array: upload(vertices, corners) };
    });
  }

  function loadWater({ x, z, slope, radius }) {
    const square = [[-1, -1], [1, -1], [1, 1], [-1, 1]];
    const vertices = square.flatMap(([a, b]) => [x + a * radius, b * radius, z + a * radius * slope, 0, 0, 1]);
    const array = upload(new Float32Array(vertices), new Uint32Array([0, 1, 2, 0, 2, 3]));
    return { array, corners: 6, colour: WATER, pool: [x, 0, radius] };
  }

  function compile() {
    const program = gl.createProgram();
    for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    return gl.getProgramParameter(program, gl.LINK_STATUS) ? program : null;
  }

  const program = compile();
  if (!program) return;
  const model = JSON.parse(root.querySelector('script[type="application/json"]').textContent);
  const meshes = loadMeshes(model, await unpack(model.stream));
  const water = loadWater(model.water);
  const size = model.step * 0xffff;

  // The camera

  const camera = { bearing: 0, elevation: 0, target: [0, 0, 0], distance: size };

  function cameraAxes() {
    const [turn, tilt] = [camera.bearing, camera.elevation].map((angle) => (angle * Math.PI) / 180);
    const { sin, cos } = Math;
    return [
      [sin(turn), cos(turn), 0],
      [-cos(turn) * sin(tilt), sin(turn) * sin(tilt), cos(tilt)],
      [cos(turn) * cos(tilt), -sin(turn) * cos(tilt), sin(tilt)],
    ];
  }

  function eachShownPoint(visit) {
    for (const { vertices } of meshes.filter((mesh) => mesh.box.checked)) {
      for (let i = 0; i < vertices.length; i += 6) visit([vertices[i], vertices[i + 1], vertices[i + 2]]);
    }
  }

  // Look from this side, from as near as shows all that is not hidden.
  function look([bearing, elevation]) {
    Object.assign(camera, { bearing, elevation });
    const axes = cameraAxes();
    const spread = [canvas.clientWidth / canvas.clientHeight || 1, 1].map((half) => half / (1.06 * FOCAL_LENGTH));
    // The eye moves back until each of the picture's four borders just clears her.
    const [low, high] = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
    eachShownPoint((point) => {
      const seen = axes.map((way) => dot(point, way));
      seen.forEach((value, axis) => {
        const margin = (spread[axis] || 0) * seen[2];
        low[axis] = Math.min(low[axis], value - margin);
        high[axis] = Math.max(high[axis], value + margin);
      });
    });
    if (low[0] <= high[0]) {
      const middle = low.map((value, axis) => (value + high[axis]) / 2);
      camera.target = axes.reduce((point, way, axis) => moved(point, way, middle[axis]), [0, 0, 0]);
      camera.distance = Math.max(...spread.map((half, axis) => (high[axis] - low[axis]) / (2 * half))) - middle[2];
    }
    redraw();
  }

  function turn(right, down) {
    camera.bearing += right;
    camera.elevation = clamp(camera.elevation + down, -90, 90);
    redraw();
  }

  function zoom(factor) {
    camera.distance = clamp(camera.distance / factor, size / 20, size * 10);
    redraw();
  }

  function shift(right, down) {
    const [across, up] = cameraAxes();
    const metres = (2 * camera.distance) / (FOCAL_LENGTH * canvas.clientHeight); // in a pixel
    camera.target = moved(moved(camera.target, across, -right * metres), up, down * metres);
    redraw();
  }

  // Drawing

  let isDue = false;

  function redraw() {
    if (!isDue) requestAnimationFrame(draw);
    isDue = true;
  }

  function draw() {
    isDue = false;
    const scale = Math.min(window.devicePixelRatio, 2);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((pixels) => Math.round(pixels * scale));
    if (!width || !height) return;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const uniform = (name) => gl.getUniformLocation(program, name);
    const axes = cameraAxes();
    const [near, far] = [Math.max(camera.distance - 1.5 * size, camera.distance / 20), camera.distance + 2.5 * size];
    gl.viewport(0, 0, width, height);
    gl.useProgram(program);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix3fv(uniform("axes"), false, axes.flat());
    gl.uniform3fv(uniform("eye"), moved(camera.target, axes[2], camera.distance));
    gl.uniform4f(uniform("lens"), (FOCAL_LENGTH * height) / width, FOCAL_LENGTH, near, far);
    gl.uniform3fv(uniform("seam"), model.seam);
    // The water comes last, since the boat shows through it.
    for (const mesh of [...meshes, water].filter((each) => each.box.checked)) {
      gl.uniform3fv(uniform("colour"), mesh.colour);
      gl.uniform1f(uniform("plank"), mesh.paint === "laid deck" ? model.plank : 0);
      gl.uniform3fv(uniform("pool"), mesh.pool || [0, 0, 0]);
      gl[mesh.solid ? "enable" : "disable"](gl.CULL_FACE);
      gl.bindVertexArray(mesh.array);
      gl.polygonOffset(OUTERMOST.includes(mesh.paint) ? 0 : 1, 0);
      gl.drawElements(gl.TRIANGLES, mesh.corners, gl.UNSIGNED_INT, 0);
      if (mesh.paint === "wire") gl.drawElements(gl.LINES, mesh.corners, gl.UNSIGNED_INT, 0); // thinner than a pixel
    }
  }

  // The controls. Names come from the user's file, so they are only ever set as text.

  const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const groups = new Map();

  function checkBox(parent, name, onchange) {
    const label = add(parent, "label");
    const box = add(label, "input", { type: "checkbox", checked: true, onchange });
    label.append(" " + name);
    return box;
  }

  function partsChanged() {
    for (const { box, items } of groups.values()) {
      const shown = [...items.values()].filter((item) => item.checked).length;
      Object.assign(box, { checked: shown > 0, indeterminate: shown > 0 && shown < items.size });
    }
    redraw();
  }

  function listParts(list) {
    water.box = checkBox(list, model.water.label, redraw);
    for (const mesh of meshes) {
      if (!groups.has(mesh.group)) {
        const details = add(list, "details", { open: groups.size === 0 });
        const items = new Map();
        const box = checkBox(add(details, "summary"), mesh.group, () => {
          for (const item of items.values()) item.checked = box.checked;
          partsChanged();
        });
        groups.set(mesh.group, { details, box, items });
      }
      const { details, items } = groups.get(mesh.group);
      if (!items.has(mesh.item)) items.set(mesh.item, checkBox(details, mesh.item, partsChanged));
      mesh.box = items.get(mesh.item);
    }
  }

  function listButtons(bar) {
    add(bar, "span", { textContent: "View" });
    for (const [textContent, view] of Object.entries(VIEWS)) add(bar, "button", { textContent, onclick: () => look(view) });
    add(bar, "span", { textContent: "Show" });
    for (const [textContent, shown] of Object.entries(model.selections)) {
      const onclick = () => {
        meshes.forEach((mesh, number) => (mesh.box.checked = shown[number]));
        water.box.checked = shown.every(Boolean);
        partsChanged();
        look(water.box.checked ? VIEWS.Bow : LOOKING_IN);
      };
      add(bar, "button", { textContent, onclick });
    }
  }

  function followPointers() {
    const pointers = new Map();
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, [event.clientX, event.clientY]);
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
    canvas.onpointermove = (event) => {
      const from = pointers.get(event.pointerId);
      if (!from) return;
      const to = [event.clientX, event.clientY];
      const [right, down] = [to[0] - from[0], to[1] - from[1]];
      const other = [...pointers.values()].find((place) => place !== from);
      pointers.set(event.pointerId, to);
      if (other) {
        const apart = (place) => Math.hypot(place[0] - other[0], place[1] - other[1]) + 1;
        zoom(apart(to) / apart(from));
        shift(right / 2, down / 2);
      } else if (event.shiftKey || event.buttons > 1) shift(right, down);
      else turn(0.4 * right, 0.4 * down);
    };
    canvas.oncontextmenu = (event) => event.preventDefault();
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      zoom(Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -300, 300) / 600));
    }, { passive: false });
  }

  function followKeys() {
    const actions = {
      ArrowLeft: () => turn(-10, 0), ArrowRight: () => turn(10, 0), ArrowUp: () => turn(0, -10),
      ArrowDown: () => turn(0, 10), "+": () => zoom(1.2), "=": () => zoom(1.2), "-": () => zoom(1 / 1.2),
    };
    canvas.onkeydown = (event) => {
      if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[event.key]();
    };
  }

  listParts(root.querySelector(".parts"));
  listButtons(root.querySelector(".bar"));
  followPointers();
  followKeys();
  canvas.addEventListener("webglcontextlost", () => root.classList.remove("running"));
  root.classList.add("running");
  new ResizeObserver(redraw).observe(canvas);
  look(VIEWS.Bow);
})(document.currentScript.parentElement);
