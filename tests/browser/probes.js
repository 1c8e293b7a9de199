// Measurements made inside the page, so that the driver's own delays are not in them.
window.probes = (() => {
  const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const kernel = () => jupyterapp.shell.currentWidget.sessionContext.session.kernel;

  // Note the time of each change to the picture in `target`.
  function watch(target, picture, changed = () => {}) {
    const times = [];
    let last = picture();
    const observer = new MutationObserver(() => {
      if (picture() && picture() !== last) {
        last = picture();
        times.push(performance.now());
        changed();
      }
    });
    observer.observe(target, { childList: true, subtree: true, characterData: true, attributes: true });
    return { times, stop: () => observer.disconnect() };
  }
  const overlay = (panel) => watch(panel, () => panel.querySelector(".txline-overlay svg"));

  async function settled(times) {
    for (let seen = -1; seen !== times.length || kernel().status !== "idle"; await sleep(700)) seen = times.length;
  }

  return {
    // Milliseconds from each arrow key to the next picture, decoded and painted.
    async moves([handle, target, selector, count, rest]) {
      const times = [];
      const picture = () => target.querySelector(selector);
      for (let move = 0; move < count; move++) {
        let watcher;
        const changed = new Promise((done) => (watcher = watch(target, picture, done)));
        const key = Math.floor(move / 4) % 2 ? "ArrowRight" : "ArrowLeft";
        const start = performance.now();
        handle.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
        await changed;
        await picture().decode?.();
        await painted();
        times.push(performance.now() - start);
        watcher.stop();
        while (kernel().status !== "idle") await sleep(5);
        await sleep(rest * (1 + Math.random())); // at random, so as not to keep step with the screen
      }
      return times;
    },

    // Sweep a slider to and fro, as fast as the screen refreshes, and let go while it is still moving.
    async drag([handle, panel, ms]) {
      const track = handle.closest(".noUi-base").getBoundingClientRect();
      const from = handle.getBoundingClientRect();
      const mouse = (type, clientX) =>
        handle.dispatchEvent(new MouseEvent(type, { clientX, clientY: from.y, buttons: 1, bubbles: true }));
      const watcher = overlay(panel);
      const start = performance.now();
      let x = from.x + from.width / 2;
      mouse("mousedown", x);
      while (performance.now() - start < ms) {
        await new Promise(requestAnimationFrame);
        x = track.x + track.width * (0.5 + 0.45 * Math.sin((4 * Math.PI * (performance.now() - start)) / ms));
        mouse("mousemove", x);
      }
      mouse("mouseup", x);
      return await ending(watcher, start);
    },

    async play([button, panel, ms]) {
      const watcher = overlay(panel);
      const start = performance.now();
      button.click();
      await sleep(ms);
      button.click();
      return await ending(watcher, start);
    },
  };

  async function ending(watcher, start) {
    const end = performance.now();
    await settled(watcher.times);
    watcher.stop();
    const late = watcher.times.filter((time) => time > end);
    return {
      per_second: (1000 * (watcher.times.length - late.length)) / (end - start),
      late_frames: late.length,
      late_ms: Math.max(end, ...late) - end,
    };
  }
})();
