// The 3D view: orbit, section and marks. Lengths are in mm.

import { element, say } from "./common.js";

export const COLOURS = { known: "#14519e", unverified: "#9a5200", fail: "#b91c1c", pass: "#17692f" };
const MM_PER_METRE = 1000, CREASE_DEGREES = 28, MOST_OUTLINED = 150_000;
const viewers = new Map();
let THREE, GLTFLoader, OrbitControls;

/** Returns the viewer in an element, or null if the browser has no WebGL. three.js is loaded on first use. */
export function viewerIn(place) {
  const start = async () => {
    ({ THREE, GLTFLoader, OrbitControls } = await import("./three.js"));
    try {
      return new Viewer(place);
    } catch {
      place.replaceChildren(element("p", { class: "warning" }, say("This browser cannot show 3D, since WebGL is off.")));
      return null;
    }
  };
  if (!viewers.has(place)) viewers.set(place, start());
  return viewers.get(place);
}

class Viewer {
  meshes = [];
  labels = [];

  constructor(place) {
    this.place = place;
    this.renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.localClippingEnabled = true;
    this.camera = new THREE.PerspectiveCamera(25);
    const lamp = new THREE.DirectionalLight(0xffffff, 1.9);
    lamp.position.set(-0.5, 1, 0.4);
    lamp.target.position.set(0, 0, -0.8);
    this.camera.add(lamp, lamp.target);
    [this.model, this.marks, this.cut] = [new THREE.Group(), new THREE.Group(), new THREE.Plane()];
    this.scene = new THREE.Scene().add(this.camera, this.model, this.marks, new THREE.HemisphereLight(0xffffff, 0x99a0aa, 1.7));
    const canvas = Object.assign(this.renderer.domElement, { tabIndex: 0, role: "img", onkeydown: (key) => this.steer(key) });
    canvas.ariaLabel = say("3D view. The arrow keys turn it, and + and - zoom.");
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener("change", () => this.draw());
    const toggle = () => this.section(this.sectionButton.ariaPressed !== "true");
    this.sectionButton = element("button", { type: "button", "aria-pressed": "false", onclick: toggle }, say("Section"));
    const fit = element("button", { type: "button", onclick: () => this.fit() }, say("Show all"));
    place.replaceChildren(canvas, element("div", { class: "tools" }, this.sectionButton, fit));
    new ResizeObserver(() => this.resize()).observe(place);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.place;
    if (!width) return;
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.draw();
  }

  /** Shows a GLB file. The section passes through `through`, along `axis`. */
  async show(glb, { keepCamera = false, signal, through = [0, 0, 0], axis = [0, 0, 1] }) {
    const { scene } = await new GLTFLoader().parseAsync(glb, "");
    signal.throwIfAborted();
    empty(this.model);
    this.meshes = scene.getObjectsByProperty("isMesh", true);
    const corners = this.meshes.reduce((sum, mesh) => sum + mesh.geometry.attributes.position.count, 0);
    for (const mesh of this.meshes) this.model.add(this.dressed(mesh, corners < MOST_OUTLINED));
    this.setPlane(through, axis);
    this.section(this.sectionButton.ariaPressed === "true");
    if (!keepCamera) this.fit(new THREE.Vector3(1, 0.55, 0.85));
  }

  /** Where a closed body is cut open, its back faces show. Drawn in one flat colour, they look like the cut face. */
  dressed(mesh, outlined) {
    const { geometry, material: { color } } = mesh;
    geometry.scale(MM_PER_METRE, MM_PER_METRE, MM_PER_METRE);
    const offset = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
    mesh.material = new THREE.MeshLambertMaterial({ color, flatShading: true, ...offset });
    mesh.userData.colour = color.clone();
    const face = { color: color.clone().multiplyScalar(0.75), side: THREE.BackSide, polygonOffset: true, polygonOffsetUnits: -4 };
    mesh.add((mesh.inside = new THREE.Mesh(geometry, new THREE.MeshBasicMaterial(face))));
    const pen = new THREE.LineBasicMaterial({ color: 0x222a33, transparent: true, opacity: 0.55 });
    if (outlined) mesh.add(new THREE.LineSegments(new THREE.EdgesGeometry(geometry, CREASE_DEGREES), pen));
    return mesh;
  }

  /** Lays the section's plane through a point and along an axis, and through a further point if one is given. */
  setPlane(through, axis, also = null) {
    const [point, along] = [vector(through), vector(axis)];
    const ups = [also && vector(also).sub(point), vector([0, 1, 0]), vector([0, 0, 1])].filter(Boolean);
    const normal = ups.map((up) => up.cross(along)).find((each) => each.length() > 1e-3);
    this.cut.setFromNormalAndCoplanarPoint(normal.normalize(), point);
  }

  section(on) {
    this.sectionButton.ariaPressed = on;
    this.model.traverse((each) => each.material && (each.material.clippingPlanes = on ? [this.cut] : []));
    this.draw();
  }

  /** Marks points with a label. One with an `axis` gets a ring of its `diameter` and an arrow, and any other a dot. */
  mark(marks) {
    empty(this.marks);
    for (const label of this.labels) label.remove();
    const reach = this.bounds().radius;
    this.labels = marks.map(({ point, axis, diameter, text, colour }) => {
      const paint = new THREE.MeshBasicMaterial({ color: colour, depthTest: false, transparent: true, opacity: 0.85 });
      const group = new THREE.Group(), [thin, long] = [reach / 190, axis ? reach / 4.5 : 0];
      if (axis) {
        const shapes = [
          new THREE.TorusGeometry(diameter / 2, thin, 6, 72),
          new THREE.CylinderGeometry(thin, thin, long).rotateX(Math.PI / 2).translate(0, 0, long / 2),
          new THREE.ConeGeometry(4 * thin, 12 * thin).rotateX(Math.PI / 2).translate(0, 0, long),
        ];
        group.add(...shapes.map((shape) => new THREE.Mesh(shape, paint))).lookAt(vector(axis));
      } else group.add(new THREE.Mesh(new THREE.SphereGeometry(this.camera.position.distanceTo(vector(point)) / 220), paint));
      group.position.copy(vector(point));
      this.marks.add(group);
      const label = element("span", { class: "mark" }, text);
      label.style.color = colour;
      label.point = vector(axis ?? [0, 0, 0]).multiplyScalar(long).add(group.position);
      return label;
    });
    this.place.append(...this.labels);
    this.draw();
  }

  /** Colours the bodies for which `isMeant` holds, and makes all others faint. Without it, all are as they were. */
  highlight(isMeant, colour) {
    for (const mesh of this.meshes) {
      const meant = Boolean(isMeant?.(mesh.userData)), faint = Boolean(isMeant) && !meant;
      const see = isMeant ? (faint ? 0.1 : 0.6) : 1;
      Object.assign(mesh.material, { transparent: see < 1, opacity: see, depthWrite: see === 1, needsUpdate: true });
      mesh.material.color.copy(mesh.userData.colour).lerp(new THREE.Color(colour), meant && !mesh.userData.catalogue_part ? 0.55 : 0);
      if (mesh.children[1]) mesh.children[1].material.opacity = faint ? 0.12 : 0.55;
    }
    this.draw();
  }

  bounds(meshes = this.meshes) {
    const box = meshes.reduce((whole, mesh) => whole.expandByObject(mesh), new THREE.Box3());
    return box.getBoundingSphere(new THREE.Sphere());
  }

  /** Frames the whole model, or else a sphere. */
  fit(direction = null, { center, radius } = this.bounds()) {
    this.resize();
    const way = (direction ?? this.camera.position.clone().sub(this.controls.target)).normalize();
    const half = Math.tan(THREE.MathUtils.degToRad(this.camera.fov / 2)) * Math.min(this.camera.aspect, 1);
    this.controls.target.copy(center);
    this.camera.position.copy(center).addScaledVector(way, (1.02 * radius) / half);
    this.controls.update();
    this.draw();
  }

  /** Looks closely at a point, with as much around it as the catalogue parts are large. */
  lookAt(point) {
    const parts = this.meshes.filter((mesh) => mesh.userData.catalogue_part).map((mesh) => this.bounds([mesh]).radius);
    this.fit(null, { center: vector(point), radius: 1.5 * Math.max(20, ...parts) });
  }

  steer(key) {
    const turn = Math.PI / 18;
    const moves = { ArrowLeft: [turn, 0, 1], ArrowRight: [-turn, 0, 1], ArrowUp: [0, turn, 1], ArrowDown: [0, -turn, 1] };
    const move = { ...moves, "+": [0, 0, 0.85], "-": [0, 0, 1 / 0.85] }[key.key];
    if (!move || key.ctrlKey || key.altKey || key.metaKey) return;
    key.preventDefault();
    const { radius, phi, theta } = new THREE.Spherical().setFromVector3(this.camera.position.sub(this.controls.target));
    const turned = new THREE.Spherical(radius * move[2], phi + move[1], theta + move[0]).makeSafe();
    this.camera.position.setFromSpherical(turned).add(this.controls.target);
    this.controls.update();
  }

  /** Draws once before the next frame, however often it is called. */
  draw() {
    this.due ||= requestAnimationFrame(() => {
      this.due = 0;
      const distance = this.camera.position.distanceTo(this.controls.target) || 1;
      Object.assign(this.camera, { near: distance / 20, far: distance * 30 }).updateProjectionMatrix();
      if (this.cut.distanceToPoint(this.camera.position) > 0) this.cut.negate(); // The near half is the one taken away.
      const isCut = this.sectionButton.ariaPressed === "true";
      for (const mesh of this.meshes) mesh.inside.visible = isCut && !mesh.material.transparent;
      this.renderer.render(this.scene, this.camera);
      this.placeLabels();
    });
  }

  placeLabels() {
    const { clientWidth: width, clientHeight: height } = this.place, taken = [];
    for (const label of this.labels) {
      const at = label.point.clone().project(this.camera), size = label.offsetWidth;
      const x = Math.max(0, Math.min(((at.x + 1) / 2) * width - size / 2, width - size));
      let y = ((1 - at.y) / 2) * height + 12;
      while (taken.some((other) => x < other.x + other.size && other.x < x + size && Math.abs(other.y - y) < 22)) y += 4;
      taken.push({ x, y, size });
      label.style.transform = `translate(${x}px, ${y}px)`;
    }
  }
}

const vector = (numbers) => new THREE.Vector3(...numbers);

/** Materials are left to the garbage collector. Disposing of them would have their shaders compiled anew. */
function empty(group) {
  group.traverse((each) => each.geometry?.dispose());
  group.clear();
}
