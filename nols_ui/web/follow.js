// Follows the link beside it, as soon as Streamlit has drawn that.
export default function () {
  const timer = setInterval(() => {
    const link = document.querySelector(".st-key-onward a");
    if (!link) return;
    clearInterval(timer);
    link.click();
  }, 30);
  return () => clearInterval(timer);
}
