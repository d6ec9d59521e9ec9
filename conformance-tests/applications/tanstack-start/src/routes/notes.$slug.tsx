import { createFileRoute } from '@tanstack/react-router'
import { readNote } from '../notes'

export const Route = createFileRoute('/notes/$slug')({
  loader: ({ params }) => readNote({ data: params.slug }),
  component: Note,
})

function Note() {
  return <pre>{Route.useLoaderData()}</pre>
}
