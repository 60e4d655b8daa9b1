import Script from "next/script";

export default function Worker() {
  return <Script src="/api/script?name=apart" strategy="worker" />;
}
