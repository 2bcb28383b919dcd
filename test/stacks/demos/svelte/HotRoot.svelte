<button>Cold root</button>
