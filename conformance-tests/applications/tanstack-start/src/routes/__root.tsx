import { HeadContent, Outlet, Scripts, createRootRoute } from '@tanstack/react-router'
import styles from '../site.css?url'

export const Route = createRootRoute({
  head: () => ({ meta: [{ title: 'Garden notes' }], links: [{ rel: 'stylesheet', href: styles }] }),
  component: () => (
    <html lang="en">
      <head><HeadContent /></head>
      <body><Outlet /><Scripts /></body>
    </html>
  ),
})
