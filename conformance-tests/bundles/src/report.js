import escapeHtml from 'escape-html';

export const report = (title) => `<h1>${escapeHtml(title)}</h1>`;
