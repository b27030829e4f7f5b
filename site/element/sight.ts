const recheckMs = 150;

/**
 * Calls `seen` once, when the element is first on screen. Returns a function that gives up waiting.
 * A slide deck keeps the next slide in the viewport but transparent, and no event says when that ends.
 */
export function whenSeen(element: Element, seen: () => void): () => void {
  let recheck: ReturnType<typeof setTimeout> | undefined;
  const observer = new IntersectionObserver((entries) => {
    clearTimeout(recheck);
    if (entries.at(-1)?.isIntersecting) look();
  });
  const giveUp = () => {
    observer.disconnect();
    clearTimeout(recheck);
  };
  const look = () => {
    if (element.checkVisibility?.({ checkOpacity: true, checkVisibilityCSS: true }) === false) {
      recheck = setTimeout(look, recheckMs);
    } else {
      giveUp();
      seen();
    }
  };
  observer.observe(element);
  return giveUp;
}
