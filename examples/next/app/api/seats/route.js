const bookings = { drawing: [1, 2, 3], bread: [1] };

export async function POST(request) {
  const { classId } = await request.json();
  const seats = bookings[classId];
  seats.push(seats.length + 1);
  return Response.json({ seat: seats.length });
}
