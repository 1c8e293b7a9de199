// What only the browser can do for the presenter: size the picture, follow a clicker, keep the place.
(() => {
  // For each slide, the most room that its read-out and notes have needed. The picture never grows back
  // into it, so a note that comes and goes does not make the picture jump to and fro.
  let written = new WeakMap();

  function widest(slide, picture, floor) {
    const frame = slide.querySelector(".txline-frame");
    const text = frame.querySelector(".txline-overlay").offsetHeight - picture.getBoundingClientRect().height;
    const room = Math.max(floor, text);
    const { width, height } = picture.viewBox.baseVal;
    return { room, width: Math.min(frame.clientWidth, ((frame.clientHeight - room - 1) * width) / height) };
  }

  function fit() {
    const slide = document.querySelector(".txline-slide");
    const picture = slide?.querySelector(".txline-overlay svg");
    if (!picture || !slide.querySelector(".txline-control") || !slide.offsetHeight) return;
    if (!written.has(slide)) {
      const [wide, tall] = [false, true].map((side) => {
        slide.classList.toggle("txline-tall", side);
        return widest(slide, picture, 0).width;
      });
      slide.classList.toggle("txline-tall", tall > 1.03 * wide);
    }
    const { room, width } = widest(slide, picture, written.get(slide) ?? 0);
    written.set(slide, room);
    slide.style.setProperty("--picture-width", `${Math.floor(width)}px`);
  }

  // A reloaded page starts a new kernel, which reads the place back from the address.
  function keepPlace() {
    const place = document.querySelector(".txline-place [data-lesson]");
    const query = place && `?${new URLSearchParams({ ...place.dataset })}`;
    if (!query || query === location.search) return;
    history.replaceState(null, "", query);
  }

  function refit() {
    written = new WeakMap();
    fit();
  }

  // Widgets arrive in pieces, so a slide is laid out afresh until only its picture is changing.
  new MutationObserver((changes) => {
    const moved = (change) => change.target.closest?.(".txline-overlay, .txline-background, .widget-readout");
    if (changes.every(moved)) fit();
    else refit();
    keepPlace();
  }).observe(document.documentElement, { childList: true, subtree: true });
  addEventListener("resize", refit);

  // A clicker sends Page Up and Page Down, which a slider would otherwise take for itself.
  addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const arrows = event.target.closest?.(".txline-control, .txline-lessons") ? {} : { ArrowRight: "next", ArrowLeft: "previous" };
    const step = { PageDown: "next", PageUp: "previous", ...arrows }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    document.querySelector(`.txline-${step}`)?.click();
  }, true);

  addEventListener("DOMContentLoaded", () => (document.title = "Transmission lines"));
})();
