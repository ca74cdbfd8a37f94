const [LEAST, MOST, STEP] = [15, 85, 5];

/** Lets the pointer and the arrow keys move a separator. Its share of the parent goes in the CSS property `--ID`. */
export function makeSplitter(handle: HTMLElement, initial: number): void {
  const parent = handle.parentElement!;
  const isVertical = handle.ariaOrientation === 'vertical';
  const moveTo = (percent: number): void => {
    const share = Math.min(MOST, Math.max(LEAST, percent));
    handle.ariaValueNow = share.toFixed(1);
    parent.style.setProperty(`--${handle.id}`, `${share}%`);
  };
  handle.tabIndex = 0;
  handle.onpointerdown = (event): void => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  };
  handle.onpointermove = ({ pointerId, clientX, clientY }): void => {
    if (!handle.hasPointerCapture(pointerId)) return;
    const { left, top, width, height } = parent.getBoundingClientRect();
    moveTo(100 * (isVertical ? (clientX - left) / width : (clientY - top) / height));
  };
  handle.onkeydown = ({ key }): void => {
    const step = { ArrowLeft: -STEP, ArrowUp: -STEP, ArrowRight: STEP, ArrowDown: STEP }[key];
    if (step !== undefined) moveTo(Number(handle.ariaValueNow) + step);
  };
  moveTo(initial);
}
