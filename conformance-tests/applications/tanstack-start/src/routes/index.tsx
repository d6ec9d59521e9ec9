import { Link, createFileRoute } from '@tanstack/react-router'
import { listNotes } from '../notes'

export const Route = createFileRoute('/')({ loader: () => listNotes(), component: Home })

function Home() {
  return Route.useLoaderData().map((slug) => <Link key={slug} to="/notes/$slug" params={{ slug }}>{slug}</Link>)
}
